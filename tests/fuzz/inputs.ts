/** Whole numbers below a bound, the same on every run. */
function seeded(seed: number): (below: number) => number {
  let state = seed;
  return (below) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * below);
  };
}

/** What the parsers' patterns look for, and what trips up code that handles text. */
// biome-ignore format: a table
const TOKENS = [
  ...' \n\t\r.,!?:;-–_*#>"\'“’()[]<&@/\\|$£%=…•aA10é字😀', '\u0301', '\u200d', '\ud800', '\ue000', '\ufdd0',
  'a, ', 'Aa ', '1 ', '1.', '<p>', '</p>', '<!--', '<script>', '&amp;', '&#xD800;', '$5 off. ', 'one hundred ',
  'make an ad for ', 'www.', '555-0142 ', 'May 1 ', '1pm ', '[00:01]', '[Chorus]\n', 'VO: ', 'Business: ',
  'constructor', '__proto__', '9'.repeat(25),
];

/** Samples that are cut, spliced, and filled with runs of tokens. */
export function* mutants(samples: string[], count: number, seed: number): Generator<string> {
  const random = seeded(seed);
  const pick = <Item>(items: Item[]): Item => items[random(items.length)] as Item;
  const edits: Array<(text: string, at: number) => string> = [
    (text, at) => text.slice(0, at),
    (text, at) => text.slice(0, at) + text.slice(at + random(9)),
    (text, at) => text.slice(0, at) + pick(samples),
    (text, at) => text.slice(0, at) + pick(TOKENS) + text.slice(at),
    (text, at) => text.slice(0, at) + pick(TOKENS).repeat(random(60)) + text.slice(at),
    (text) => text.replace(/\d+/, pick(['0', '13', '99', '1e9', '9'.repeat(400)])),
  ];
  for (let made = 0; made < count; made++) {
    let text = pick(samples);
    for (let left = random(4); left >= 0; left--) text = pick(edits)(text, random(text.length + 1));
    yield text;
  }
}

/** Files that are cut, or have extreme numbers where their lengths may be. */
export function* damaged(samples: Buffer[], count: number, seed: number): Generator<Buffer> {
  const random = seeded(seed);
  const lengths = [0, 1, 0x7fffffff, 0xfffffff8, 0xffffffff, 400_000_000];
  for (let made = 0; made < count; made++) {
    const file = Buffer.from(samples[random(samples.length)] as Buffer);
    for (let left = random(4); left > 0; left--)
      file.writeUInt32LE(lengths[random(lengths.length)] as number, random(Math.min(64, file.length - 3)));
    yield random(2) ? file : file.subarray(0, random(file.length));
  }
}

/** As many of `unit` as fit in `length` characters. */
export function run(unit: string, length: number): string {
  return unit.repeat(Math.floor(length / unit.length));
}

/** A repeatable stream of numbers in [0, 1). */
export type Random = () => number;

export type NonEmpty<T> = readonly [T, ...T[]];

/** A Weyl sequence through MurmurHash3's finaliser, so that neighbouring seeds share nothing. */
export function seededRandom(seed: number): Random {
  let state = seed | 0;
  return (): number => {
    state = (state + 0x9e3779b9) | 0;
    let bits = Math.imul(state ^ (state >>> 16), 0x85ebca6b);
    bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
    return ((bits ^ (bits >>> 16)) >>> 0) / 2 ** 32;
  };
}

export function pick<T>(random: Random, choices: NonEmpty<T>): T {
  return choices[Math.floor(random() * choices.length)] ?? choices[0];
}

export function between(random: Random, low: number, high: number): number {
  return low + random() * (high - low);
}

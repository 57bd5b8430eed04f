/** The numbers of the symbols that English needs, from the vocabulary in Kokoro's `config.json`. */
// biome-ignore format: a table
export const TOKENS: Readonly<Record<string, number>> = {
  ';': 1, ':': 2, ',': 3, '.': 4, '!': 5, '?': 6, '…': 10, ' ': 16, A: 24, I: 25, O: 31, Q: 33, T: 36, W: 39, Y: 41,
  a: 43, b: 44, d: 46, f: 48, h: 50, i: 51, j: 52, k: 53, l: 54, m: 55, n: 56, p: 58, s: 61, t: 62, u: 63, v: 64,
  w: 65, z: 68, ɑ: 69, ɐ: 70, ɒ: 71, æ: 72, ɔ: 76, ð: 81, ʤ: 82, ə: 83, ɛ: 86, ɜ: 87, ɡ: 92, ɪ: 102, ŋ: 112, θ: 119,
  ɹ: 123, ʃ: 131, ʧ: 133, ʊ: 135, ʌ: 138, ʒ: 147, ˈ: 156, ˌ: 157, ː: 158,
};

/** About nine seconds. The model takes 510, but the memory that it then keeps grows by 40 MB for each second. */
const MAX_SYMBOLS = 170;
/** Where to part a long stretch, from the best place to the last resort. */
const BREAKS = [/[.!?…] /g, /[,;:] /g, / (?=(?:[æa]nd|ɔɹ|ɔː|bʌt|wɪð|fɔɹ|fɔː|ð[æa]t) )/g, / /g, /./g];

export function tokenTable(): string {
  return Object.entries({ $: 0, ...TOKENS })
    .map(([symbol, id]) => `${symbol} ${id}\n`)
    .join('');
}

/** Parts phonemes into stretches that the model says in one go. */
export function inBreaths(phonemes: string): string[] {
  if (phonemes.length <= MAX_SYMBOLS) return [phonemes];
  const offCentre = (at: number): number => Math.abs(at / phonemes.length - 0.5);
  const [at = MAX_SYMBOLS] = BREAKS.flatMap((find) =>
    [...phonemes.matchAll(find)]
      .map(({ 0: mark, index }) => index + mark.length)
      .filter((place) => offCentre(place) < 0.35)
      .sort((a, b) => offCentre(a) - offCentre(b)),
  );
  const first = phonemes.slice(0, at).trim();
  // Without a comma, the voice would fall as at the end of a sentence.
  return [...inBreaths(/[.!?…,;:]$/.test(first) ? first : `${first},`), ...inBreaths(phonemes.slice(at))];
}

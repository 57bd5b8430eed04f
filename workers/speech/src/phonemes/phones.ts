// Sounds are written as Kokoro was trained on them: IPA with one character for each, so that the diphthongs
// of "day", "my", "go", "now" and "boy" are A, I, O, W and Y. A stress mark stands just before its vowel.

export const VOWELS = 'AIOWYQaeiouæɐɑɒɔəɛɜɪʊʌ';

const VOWEL = new RegExp(`[${VOWELS}]`, 'g');

export function countSyllables(phonemes: string): number {
  return phonemes.match(VOWEL)?.length ?? 0;
}

export function unstressed(phonemes: string): string {
  return phonemes.replace(/[ˈˌ]/g, '');
}

export function weakened(phonemes: string): string {
  return phonemes.replaceAll('ˈ', 'ˌ');
}

/** With exactly one main stress: the first that is marked, or else on the first full vowel. */
export function withOneStress(phonemes: string): string {
  const marked = ['ˈ', 'ˌ'].map((mark) => phonemes.indexOf(mark)).find((index) => index >= 0);
  if (marked !== undefined) return `${phonemes.slice(0, marked)}ˈ${weakened(phonemes.slice(marked + 1))}`;
  const vowels = [...phonemes.matchAll(VOWEL)];
  const at = (vowels.find(([vowel]) => vowel !== 'ə') ?? vowels[0])?.index;
  return at === undefined ? phonemes : `${phonemes.slice(0, at)}ˈ${phonemes.slice(at).replace(/^ə/, 'ʌ')}`;
}

/** The ending of a plural or a possessive. */
export function soundOfS(stem: string): string {
  return /[szʃʒʧʤ]$/.test(stem) ? 'ɪz' : /[ptkfθ]$/.test(stem) ? 's' : 'z';
}

/** Scripts in which a character is about a syllable. */
const SYLLABIC = /[\p{Script=Han}\p{Script=Hiragana}\p{Script=Katakana}\p{Script=Hangul}]/gu;
const VOWELS = /[aeiouyæøаеиоуыэюяіαεηιουω]+/g;
/** As in "time", "times" and "timed", but not "table", "roses" or "wanted". */
const SILENT_E = /(?:[^aeiouyl]e|[aeiouyl]le|[^aeiouytd]ed|[^aeiouyscxzghl]es)$/;

/** An estimate from spelling, best in English, and never under one. */
export function countSyllables(line: string): number {
  const plain = line
    .replace(SYLLABIC, ' a ')
    .normalize('NFD')
    .replace(/[\p{M}'’]/gu, '')
    .toLowerCase();
  const words = plain.match(/\p{L}+|\p{N}/gu) ?? [];
  return Math.max(
    1,
    words.reduce((sum, word) => sum + syllablesOf(word), 0),
  );
}

function syllablesOf(word: string): number {
  const vowels = word.match(VOWELS)?.length ?? Math.round(word.length / 2.5);
  return Math.max(1, vowels - (SILENT_E.test(word) ? 1 : 0));
}

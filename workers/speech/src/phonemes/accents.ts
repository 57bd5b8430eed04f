import { VOWELS } from './phones.ts';

export type Accent = 'american' | 'british';

const NO_VOWEL_NEXT = `(?![ˈˌ]?[${VOWELS}])`;

type Shift = readonly [find: RegExp, replacement: string];

/** Kokoro writes the r of "better" with a schwa, and its flapped t as T. */
const WEAK_ER: Shift = [/(?<![ˈˌ])ɜɹ/g, 'əɹ'];
const AMERICAN: readonly Shift[] = [WEAK_ER, [new RegExp(`(?<=[${VOWELS}ɹ])t(?=[iɪO]|ə(?!n))`, 'g'), 'T']];

const BRITISH: readonly Shift[] = [
  WEAK_ER,
  [new RegExp(`([ɑɔɛɜ])ɹ${NO_VOWEL_NEXT}`, 'g'), '$1ː'],
  [new RegExp(`([ɪʊi])ɹ${NO_VOWEL_NEXT}`, 'g'), '$1ə'],
  [/ɜɹ/g, 'ʌɹ'],
  [new RegExp(`ɹ${NO_VOWEL_NEXT}`, 'g'), ''],
  [/ɔ(?=[fsŋɡ]|n(?!ʧ))/g, 'ɒ'],
  [/([ˈˌ]i|u|ɔ|ɑ)(?![ːə])/g, '$1ː'],
  [/O/g, 'Q'],
  [/æ/g, 'a'],
];

/** The dictionary is American. Its sounds are shifted by rule for a British voice, which gets most words right. */
export function inAccent(accent: Accent, phonemes: string, spelling: string): string {
  if (accent === 'american') return shift(phonemes, AMERICAN);
  // Only the spelling tells the vowel of "lot" and "what" from that of "spa".
  const isShort = /o|(?:w|wh|qu)a/.test(spelling);
  return shift(
    isShort ? phonemes.replace(new RegExp(`ɑ(?!ɹ${NO_VOWEL_NEXT})`, 'g'), 'ɒ') : phonemes,
    BRITISH,
  );
}

function shift(phonemes: string, shifts: readonly Shift[]): string {
  return shifts.reduce((shifted, [find, replacement]) => shifted.replace(find, replacement), phonemes);
}

import type { Lexicon } from '../phonemes/lexicon.ts';
import { type Word, wordsOf } from '../phonemes/phonemize.ts';

export interface HeardWord extends Pick<Word, 'spelling' | 'phonemes'> {
  /** The place in the transcript of all that was written with it, between two spaces. */
  start: number;
  end: number;
  /** A figure with commas, which cannot stand for a pair such as "nineteen ninety-nine". */
  isOneNumber?: boolean;
  /** A sign or a mark may have been said in this word, or in none. */
  isOptional?: boolean;
}

const CURRENCIES = new Map(
  Object.entries({ $: 'dollars cents', '£': 'pounds pence', '€': 'euros cents', '₹': 'rupees paise' }),
);

/** Puts what recognisers write as signs into words. A word that ends in ~ is optional. */
const SIGNS: ReadonlyArray<readonly [RegExp, (...match: string[]) => string]> = [
  [
    /([$£€₹])(\d[\d,]*\d|\d)?(?:\.(\d\d)(?!\d))?(?![\d.]\d)/g,
    (_, sign = '', whole = '0', cents = '00') => {
      const [major, minor] = CURRENCIES.get(sign)?.split(' ') ?? [];
      if (cents === '00') return ` ${whole} ${major}~ `;
      return whole === '0' ? ` ${Number(cents)} ${minor}~ ` : ` ${whole} ${major}~ and~ ${cents} ${minor}~ `;
    },
  ],
  [/(?<=\d):00/g, () => " o'clock~ "],
  [/(?<=\d)\.(?=\d)/g, () => ' point~ '],
  [/(?<=\d)[-–](?=\d)/g, () => ' to~ '],
  [/(?<=\d)(?:st|nd|rd|th)\b/g, () => ' '],
  [/(?<=\d)x(?=\d)/g, () => ' by '],
  [/\b([ap])\.m\b\.?|(?<=\d)([ap])m\b/gi, (_, dotted = '', plain = '') => ` ${dotted}${plain} m `],
  [/(?<=\w)\.(?=\w)/g, () => ' dot~ '],
  [/\//g, () => ' slash~ '],
  [/%/g, () => ' percent '],
  [/&/g, () => ' and '],
  [/@/g, () => ' at '],
  [/\+/g, () => ' plus '],
  [/#/g, () => ' number~ '],
];

/** A transcript as the words that were said. Figures stay in digits, since they can be said in several ways. */
export function heardWords(transcript: string, lexicon: Lexicon): HeardWord[] {
  return [...transcript.matchAll(/\S+/g)].flatMap(({ 0: written, index }) => {
    const place = { start: index, end: index + written.length };
    const pieces = SIGNS.reduce((text, [find, say]) => text.replace(find, say), written).split(' ');
    return pieces.flatMap((piece): HeardWord[] => {
      const grouped = /^\W*(\d{1,3}(?:,\d{2,3})*,\d{3})\W*$/.exec(piece)?.[1];
      if (grouped)
        return [{ ...place, spelling: grouped.replaceAll(',', ''), phonemes: '', isOneNumber: true }];
      return wordsOf(piece.replaceAll('-', ' '), lexicon).map(({ text, spelling, phonemes, isKnown }) => ({
        ...place,
        spelling,
        phonemes: !isKnown && /^[A-Z]{2,5}$/.test(text) ? lexicon.spell(spelling) : phonemes,
        isOptional: piece.endsWith('~'),
      }));
    });
  });
}

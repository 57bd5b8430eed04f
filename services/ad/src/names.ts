import { readFileSync } from 'node:fs';
import { isEnglish, splitSentences } from '@backline/spoken';
import wordListPath from 'word-list';

const WORD = /\p{L}[\p{L}\p{M}'’]*/gu;
/** Capitalised, or missing from the word list, without being names. */
const NOT_NAMES = new Set([
  'a',
  'i',
  'ok',
  'tv',
  'am',
  'pm',
  'don',
  'doesn',
  'isn',
  'aren',
  'didn',
  'couldn',
  'wouldn',
  'shouldn',
  'hasn',
  'wasn',
  'psst',
  'mmm',
]);

let dictionary: string | undefined;

/** The proper names in a script that the brief does not hold. */
export function inventedNames(script: string, brief: string, language: string): string[] {
  // German capitalises every noun, so there a capital proves nothing.
  if (/^de\b/i.test(language)) return [];
  const known = new Set(stems(brief));
  return splitSentences(script).flatMap((sentence) =>
    [...sentence.matchAll(WORD)].flatMap(({ 0: word, index }) => {
      const stem = stemOf(word);
      if (!/^\p{Lu}/u.test(word) || NOT_NAMES.has(stem) || stem.length === 1) return [];
      if (known.has(stem) || known.has(`${stem}s`) || known.has(stem.replace(/s$/, ''))) return [];
      // "Fri" in the brief backs "Friday".
      if (
        isCalendarWord(stem) &&
        (known.has(stem.slice(0, 3)) || known.has(stem.slice(0, 4)) || namesMonthOfDate(stem, brief))
      )
        return [];
      // Where any word would have its capital, only one that is not English gives a name away.
      const capitalAnyway =
        word === word.toUpperCase() || /(^|[:!?…"“—])[^\p{L}\p{N}]*$/u.test(sentence.slice(0, index));
      return capitalAnyway && (!isEnglish(language) || isEnglishWord(stem)) ? [] : [word];
    }),
  );
}

const MONTHS = 'january february march april may june july august september october november december'.split(
  ' ',
);

function isCalendarWord(stem: string): boolean {
  return MONTHS.includes(stem) || /^(mon|tues|wednes|thurs|fri|satur|sun)days?$/.test(stem);
}

/** "3/31" in the brief backs "March". Whether the day is right is checked as a fact. */
function namesMonthOfDate(stem: string, brief: string): boolean {
  const month = `0?${MONTHS.indexOf(stem) + 1}`;
  return new RegExp(String.raw`\b(${month}/\d|\d/${month}\b|\d{4}-${month}-)`).test(brief);
}

/** The word list holds no proper nouns. */
function isEnglishWord(stem: string): boolean {
  dictionary ??= `\n${readFileSync(wordListPath, 'latin1')}\n`;
  return dictionary.includes(`\n${stem}\n`);
}

/** "Acme" names "The Acme Company, Inc.". */
export function mentions(script: string, business: string): boolean {
  const said = stems(script).join('');
  const distinctive = stems(business).filter(
    (stem) => !/^(the|and|of|inc|llc|ltd|co|corp|company)$/.test(stem),
  );
  return distinctive.length === 0 || said.includes(distinctive[0] ?? '');
}

function stems(text: string): string[] {
  return (text.match(WORD) ?? []).map(stemOf);
}

function stemOf(word: string): string {
  return word
    .normalize('NFD')
    .replace(/\p{M}|['’].*/gu, '')
    .toLowerCase();
}

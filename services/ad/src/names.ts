import { readFileSync } from 'node:fs';
import { announce, isEnglish, splitSentences } from '@backline/spoken';
import wordListPath from 'word-list';

const WORD = /\p{L}[\p{L}\p{M}'’]*/gu;
/** Capitalised, or missing from the word list, without being names. */
const NOT_NAMES = new Set(
  'ok tv am pm psst mmm doesn isn aren didn couldn wouldn shouldn hasn wasn'.split(' '),
);

let dictionary: string | undefined;

/** The proper names in a script that the brief does not hold. */
export function inventedNames(script: string, brief: string, language: string): string[] {
  // German capitalises every noun, so there a capital proves nothing.
  if (/^de\b/i.test(language)) return [];
  // As spoken too, so that "St." backs "Street" and "3/31" backs "March".
  const known = new Set(stems(`${brief} ${announce(brief, { language }).spoken}`));
  return splitSentences(script).flatMap((sentence) =>
    [...sentence.matchAll(WORD)].flatMap(({ 0: word, index }) => {
      const stem = stemOf(word);
      if (!/^\p{Lu}/u.test(word) || NOT_NAMES.has(stem) || stem.length === 1) return [];
      if (known.has(stem) || known.has(`${stem}s`) || known.has(stem.replace(/s$/, ''))) return [];
      // Where any word would have its capital, only one that is not English gives a name away.
      const capitalAnyway =
        word === word.toUpperCase() || /(^|[:!?…"“—])[^\p{L}\p{N}]*$/u.test(sentence.slice(0, index));
      return capitalAnyway && (!isEnglish(language) || isEnglishWord(stem)) ? [] : [word];
    }),
  );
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

import { anyOf } from './pattern.ts';

/** A private-use character stands in for each pronounced phrase, where no rule can alter it. */
export const PLACEHOLDER = String.raw`\p{Co}`;
const PLACEHOLDERS = new RegExp(PLACEHOLDER, 'gu');
const FIRST_PLACEHOLDER = 0xe000;

/** Scripts written without spaces have no word edges to respect. */
const WORD_CHARACTER = String.raw`(?![\p{scx=Han}\p{scx=Hiragana}\p{scx=Katakana}\p{sc=Thai}])[\p{L}\p{M}\p{N}]`;

export interface Shielded {
  text: string;
  /** Swaps each placeholder for its pronunciation. */
  restore: (text: string) => string;
}

export function shieldPronunciations(
  text: string,
  pronunciations: Readonly<Record<string, string>>,
): Shielded {
  const sayings = new Map(Object.entries(pronunciations).map(([key, saying]) => [fold(key), saying]));
  const keys = Object.keys(pronunciations).map(tidy).filter(Boolean);
  const used: string[] = [];
  const restore = (spoken: string): string =>
    spoken.replace(PLACEHOLDERS, (mark) => used[mark.charCodeAt(0) - FIRST_PLACEHOLDER] ?? '');

  const plain = text.normalize('NFC').replace(PLACEHOLDERS, '');
  if (keys.length === 0) return { text: plain, restore };

  const phrases = anyOf(keys).replaceAll(' ', String.raw`\s+`).replaceAll("'", "['’]");
  const wholePhrase = new RegExp(`(?<!${WORD_CHARACTER})${phrases}(?!${WORD_CHARACTER})`, 'giu');
  const shielded = plain.replace(wholePhrase, (phrase) => {
    used.push(sayings.get(fold(phrase)) ?? phrase);
    return String.fromCharCode(FIRST_PLACEHOLDER + used.length - 1);
  });
  return { text: shielded, restore };
}

function tidy(phrase: string): string {
  return phrase.normalize('NFC').trim().replace(/\s+/g, ' ').replaceAll('’', "'");
}

function fold(phrase: string): string {
  return tidy(phrase).toLowerCase();
}

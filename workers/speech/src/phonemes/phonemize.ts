import { cardinal } from '@backline/spoken';
import anyAscii from 'any-ascii';
import { type Accent, inAccent } from './accents.ts';
import { inContext } from './in-context.ts';
import { IPA, readIpa } from './ipa.ts';
import type { Lexicon } from './lexicon.ts';
import { soundOfS, weakened } from './phones.ts';
import { isRespelling, readRespelling } from './respelling.ts';

export interface Word {
  /** As it stands in the text. */
  text: string;
  /** Where it starts there. */
  index: number;
  /** In lower-case ASCII. */
  spelling: string;
  /** How it sounds alone. Empty for a figure. */
  phonemes: string;
  isKnown: boolean;
  /** The punctuation that follows it. */
  pause: string;
}

const LETTERS = String.raw`[\p{L}\p{M}]+(?:['’][\p{L}\p{M}]+)*(?:(?<=in)['’])?`;
const TOKEN = new RegExp(String.raw`${IPA.source}(['’]s\b)?|${LETTERS}(?:-${LETTERS})*|\d+`, 'gu');

/** The words of spoken text. A hyphen parts two words, unless they are the syllables of a respelling. */
export function wordsOf(text: string, lexicon: Lexicon): Word[] {
  const found = [...text.matchAll(TOKEN)].flatMap(({ 0: token, 1: ipa, 2: possessive, index }) => {
    const whole = (phonemes: string): Omit<Word, 'pause'>[] => [
      { text: token, index, spelling: fold(token) || token, phonemes, isKnown: true },
    ];
    if (ipa !== undefined) {
      const { phonemes } = readIpa(ipa);
      return whole(possessive ? phonemes + soundOfS(phonemes) : phonemes);
    }
    if (isRespelling(token)) return whole(readRespelling(token, lexicon));
    if (/^\d/.test(token)) return whole('');
    return [...token.matchAll(/[^-]+/g)].map(({ 0: part, index: offset }) => ({
      text: part,
      index: index + offset,
      spelling: fold(part),
      ...lexicon.pronounce(fold(part)),
    }));
  });
  return found.map((word, at) => ({
    ...word,
    pause: pauseIn(text.slice(word.index + word.text.length, found[at + 1]?.index)),
  }));
}

/** Spoken English as Kokoro takes it, and the words whose sound had to be guessed. */
export function phonemize(
  text: string,
  accent: Accent,
  lexicon: Lexicon,
): { phonemes: string; unknown: string[] } {
  // A pronunciation may bring back digits that the announcer had put into words.
  const words = wordsOf(
    text.replace(/\d/g, (digit) => ` ${cardinal(Number(digit))} `),
    lexicon,
  );
  const sounds = words.map((word, at) => {
    const [previous, next] = [
      words[at - 1]?.pause ? undefined : words[at - 1],
      word.pause ? undefined : words[at + 1],
    ];
    const neighbours = {
      before: previous?.spelling ?? '',
      after: next?.spelling ?? '',
      nextSound: next?.phonemes ?? '',
    };
    const sound = isSpelt(word, previous, next)
      ? asLetter(word, next)
      : inContext(word.spelling, word.phonemes, neighbours);
    return inAccent(accent, sound, word.spelling) + word.pause;
  });
  return {
    phonemes: sounds.join(' ').replace(/[^.!?…,;:—]$/, '$&.'),
    unknown: words.filter(({ isKnown }) => !isKnown).map((word) => word.text),
  };
}

/** Of several letters, the last takes the stress. */
function asLetter({ text, phonemes }: Word, next: Word | undefined): string {
  const name = text === 'A' ? 'ˈA' : phonemes;
  return isLetter(next) ? weakened(name) : name;
}

function isLetter(word: Word | undefined): boolean {
  return /^[A-Z](?:['’]s)?$/.test(word?.text ?? '');
}

/** "A" is a letter in "A P R" and "vitamin A", and the article where it opens a phrase. */
function isSpelt(word: Word, previous: Word | undefined, next: Word | undefined): boolean {
  if (!isLetter(word)) return false;
  if (isLetter(previous) || isLetter(next)) return true;
  return word.text === 'A'
    ? !next || /^(?:vitamin|plan|grade|class|type|suite|an|triple|double)$/.test(previous?.spelling ?? '')
    : word.text !== 'I';
}

function fold(word: string): string {
  return anyAscii(word)
    .toLowerCase()
    .replace(/[^a-z']/g, '');
}

/** The one mark that Kokoro is given for whatever lies between two words. */
function pauseIn(gap: string): string {
  if (/…|\.\.\./.test(gap)) return '…';
  return /[?!]|\.(?=\W|$)|[,;:]/.exec(gap)?.[0] ?? (/[—–()]| - /.test(gap) ? ',' : '');
}

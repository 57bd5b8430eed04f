import { SMALL } from '../english/number-words.ts';
import { PHONE } from '../english/phones.ts';
import { anyOf, END, pattern, START } from '../pattern.ts';
import { bareAddress, WEB_ADDRESS } from '../web-address.ts';
import type { Claim, Finder } from './claim.ts';

const DIGIT_WORD = anyOf([...SMALL.slice(0, 10), 'oh', 'eight hundred']);
const LABEL = String.raw`[\p{L}\d][\p{L}\d-]{0,62}`;

export const contactFinders: readonly Finder[] = [
  { find: pattern()`${WEB_ADDRESS}`, claim: ([written = '']) => address(written) },
  {
    find: pattern(
      'i',
    )`${START}${LABEL}(?<!\b(?:the|a|polka))(?: dot (?:[a-z] [a-z]${END}|${LABEL})){1,4}(?: slash ${LABEL}){0,4}`,
    claim: ([spoken = '']) =>
      address(
        spoken
          .replace(/ dot /gi, '.')
          .replace(/ slash /gi, '/')
          .replaceAll(' ', ''),
      ),
  },
  { find: pattern()`${PHONE}`, claim: ([written = '']) => phone(written) },
  { find: /(?<![\d$£€.,])\d{3} ?\d{4}(?![\d%]|[.,]\d)/g, claim: ([written = '']) => phone(written) },
  {
    find: pattern('i')`${START}${DIGIT_WORD}(?:(?:,? |-)${DIGIT_WORD}${END}){6,14}`,
    claim: ([spoken = '']) => phone(spoken.toLowerCase().replace(/[a-z]+/g, toDigits)),
  },
];

function toDigits(word: string): string {
  return word === 'hundred' ? '00' : String(Math.max(0, SMALL.indexOf(word)));
}

function address(written: string): Claim {
  const value = bareAddress(written).toLowerCase();
  const host = value.replace(/^.*@/, '').replace(/[/?#].*/, '');
  return { kind: 'address', value, backs: [host] };
}

function phone(written: string): Claim {
  const value = written.replace(/[^\dA-Z]/g, '').replace(/^1(?=.{10}$)/, '');
  // A script may leave out the area code, but may not add one.
  return { kind: 'phone', value, backs: [value.slice(-7)] };
}

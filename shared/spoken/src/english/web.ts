import { pattern, wordList } from '../pattern.ts';
import { bareAddress, WEB_ADDRESS } from '../web-address.ts';
import { digitByDigit, inPairs, spell } from './number-words.ts';
import { type Rule, rule } from './rule.ts';

// biome-ignore format: a table
const MARKS = new Map(Object.entries({
  '.': 'dot', '/': 'slash', '@': 'at', '-': 'dash', _: 'underscore', ':': 'colon', '?': 'question mark',
  '=': 'equals', '&': 'and', '#': 'hash', '+': 'plus', '%': 'percent', '~': 'tilde',
}));
const ENDINGS_SAID_AS_WORDS = wordList('co me to');

export const webRules: readonly Rule[] = [
  rule(pattern()`${WEB_ADDRESS}`, ([address = '']) => sayAddress(bareAddress(address))),
  rule(/(?<![\p{L}\d])([@#])(\p{L}[\p{L}\d_]*)/gu, ([, mark, name = '']) =>
    [mark === '@' ? 'at' : 'hashtag', sayAddress(name)].join(' '),
  ),
];

function sayAddress(address: string): string {
  // Capitals show where the words of "JoesPizza" begin.
  const parts = address.replace(/(?<=\p{Ll})(?=\p{Lu})/gu, ' ').match(/[\p{L}\p{Co}]+|\d+|\S/gu) ?? [];
  return parts.map((part, index) => sayPart(part, parts[index - 1] === '.')).join(' ');
}

function sayPart(part: string, followsDot: boolean): string {
  if (/^\d/.test(part)) return part.length === 3 ? digitByDigit(part) : inPairs(part);
  const ending = part.toLowerCase();
  const isSpelt = /^(?:[a-z]{2}|edu)$/.test(ending) && !ENDINGS_SAID_AS_WORDS.includes(ending);
  return followsDot && isSpelt ? spell(part) : (MARKS.get(part) ?? part);
}

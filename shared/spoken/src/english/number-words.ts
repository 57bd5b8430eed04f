import { wordList } from '../pattern.ts';

export const SMALL = wordList(`zero one two three four five six seven eight nine ten eleven twelve thirteen
  fourteen fifteen sixteen seventeen eighteen nineteen`);
/** From twenty. */
export const TENS = wordList('twenty thirty forty fifty sixty seventy eighty ninety');
export const SCALES = [
  ['trillion', 1e12],
  ['billion', 1e9],
  ['million', 1e6],
  ['thousand', 1e3],
  ['hundred', 100],
] as const;

// biome-ignore format: a table
const IRREGULAR_ORDINALS = new Map(Object.entries({
  one: 'first', two: 'second', three: 'third', five: 'fifth', eight: 'eighth', nine: 'ninth', twelve: 'twelfth',
}));

/** A figure as English writes it: 7, 1,299.50 or .5. */
export const FIGURE = String.raw`(?:(?<!\d)(?:\d{1,3}(?:,\d{3}){1,5}(?!\d)|\d+(?!\d))(?:\.\d+(?!\d))?|(?<![\p{L}\d.])\.\d+(?!\d))`;

export function cardinal(value: number): string {
  if (value < 20) return SMALL[value] ?? '';
  const scale = SCALES.find(([, size]) => value >= size);
  if (!scale) return `${TENS[Math.floor(value / 10) - 2]}${value % 10 ? `-${SMALL[value % 10]}` : ''}`;
  const [name, size] = scale;
  return `${cardinal(Math.floor(value / size))} ${name}${value % size ? ` ${cardinal(value % size)}` : ''}`;
}

export function toOrdinal(words: string): string {
  return words.replace(/\b\w+$/, (last) => IRREGULAR_ORDINALS.get(last) ?? `${last.replace(/y$/, 'ie')}th`);
}

export function ordinal(value: number): string {
  return toOrdinal(cardinal(value));
}

export function digitByDigit(digits: string): string {
  return (digits.match(/\d/g) ?? []).map((digit) => SMALL[Number(digit)]).join(' ');
}

export function sayFigure(figure: string): string {
  const [whole = '', decimals] = figure.replaceAll(',', '').split('.');
  const isSerial = /^0\d/.test(whole) || whole.length > (figure.includes(',') ? 15 : 7);
  const words = isSerial || !whole ? digitByDigit(whole) : cardinal(Number(whole));
  return decimals ? `${words} point ${digitByDigit(decimals)}`.trim() : words;
}

/** As years and house numbers are said: "nineteen oh five", "one twenty-three". */
export function inPairs(digits: string): string {
  const value = Number(digits);
  if (digits.length > 4 || digits.startsWith('0')) return digitByDigit(digits);
  if (value < 100 || (value >= 1000 && value % 1000 < 10)) return cardinal(value);
  return `${cardinal(Math.floor(value / 100))} ${value % 100 ? secondPair(value % 100) : 'hundred'}`;
}

export function secondPair(value: number): string {
  return value < 10 ? `oh ${cardinal(value)}` : cardinal(value);
}

export function spell(letters: string): string {
  return (letters.toUpperCase().match(/\p{L}/gu) ?? []).join(' ');
}

import { cardinal, ordinal, SCALES, SMALL, TENS } from '../english/number-words.ts';
import { anyOf, END, START } from '../pattern.ts';

const UNIT = anyOf(SMALL.slice(1, 10));
export const TEN_TO_99 = `(?:${anyOf(TENS)}(?:[- ]${UNIT}${END})?|${anyOf(SMALL.slice(10))})`;
export const UNDER_100 = `(?:${TEN_TO_99}|${UNIT}|zero)`;
const SCALE = '(?:thousand|million|billion|trillion)';
const DECIMALS = `(?: point(?: (?:${UNIT}|zero|oh)${END}){1,4}(?: ${SCALE})?)?`;
const MULTIPLIER = `[- ](?:hundred|${SCALE})${END}`;
// A loop, not a clause for each scale: several finders embed this, and V8 is slow to compile long patterns.
const IN_WORDS = `${START}(?:${UNDER_100}|a(?=${MULTIPLIER}))(?:${MULTIPLIER}(?: (?:and )?${UNDER_100}${END})?){0,6}${END}${DECIMALS}`;
const IN_DIGITS = String.raw`(?:(?<!\d)\d{1,3}(?:[,.\u00a0\u202f]\d{3}(?!\d)){1,5}(?:[.,]\d{1,2})?|(?<!\d)\d+(?:[.,]\d+)?|(?<=[$ ])\.\d+)(?!\d)`;

/** A quantity in digits, with the separators of any language, or in English words. */
export const AMOUNT = `(?:${IN_DIGITS}(?:(?:k|m|bn?| ${SCALE})${END})?|${IN_WORDS})`;

const DAYS = Array.from({ length: 31 }, (_, index) => index + 1);
export const ORDINAL_WORD = anyOf(DAYS.map(ordinal)).replaceAll('-', '[- ]');

const WORD_VALUES = new Map<string, number>([
  ...Array.from({ length: 100 }, (_, value) => [cardinal(value), value] as const),
  ...DAYS.map((day) => [ordinal(day), day] as const),
  ['a', 1],
]);
const MULTIPLIERS = new Map<string, number>([...SCALES, ['k', 1e3], ['m', 1e6], ['b', 1e9], ['bn', 1e9]]);

/** `dotGroups` reads "1.299" as continental Europe does. */
export function parseAmount(written: string, dotGroups = false): number {
  let total = 0;
  let current = 0;
  let decimalPlace = 0;
  for (const token of written.toLowerCase().match(/[\d.][\d.,\u00a0\u202f]*|[a-z]+/g) ?? []) {
    const multiplier = MULTIPLIERS.get(token);
    if (token === 'point') decimalPlace = 0.1;
    else if (multiplier === 100) current *= 100;
    else if (multiplier) [total, current] = [total + current * multiplier, 0];
    else {
      current +=
        (/\d/.test(token) ? parseDigits(token, dotGroups) : (WORD_VALUES.get(token) ?? 0)) *
        (decimalPlace || 1);
      decimalPlace /= 10;
    }
  }
  // Rounding removes the binary noise of sums like 0.1 + 0.2.
  return Number((total + current).toPrecision(15));
}

function parseDigits(figure: string, dotGroups: boolean): number {
  const dotsAreGroups = dotGroups || /\..*[.,]/.test(figure);
  const separators = dotsAreGroups ? /\s|[.,](?=\d{3}(?!\d))/g : /\s|,(?=\d{3}(?!\d))/g;
  return Number.parseFloat(figure.replace(separators, '').replace(',', '.'));
}

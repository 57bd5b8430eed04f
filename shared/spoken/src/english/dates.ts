import { END, pattern, START } from '../pattern.ts';
import { DAY, indexOfName, isDate, MONTH, MONTHS, WEEKDAY, WEEKDAYS } from './calendar.ts';
import { inPairs, ordinal } from './number-words.ts';
import { type Context, phrase, type Rule, rule } from './rule.ts';

const DAY_FIRST = /^en[-_](?:GB|AU|IE|NZ)\b/i;
const DAY_NUMBER = String.raw`(${DAY})(?:st|nd|rd|th|ST|ND|RD|TH)?${END}(?![%:]|[.,]\d| ?[apAP]\.?[mM]\b)`;
const YEAR = String.raw`(?:19|20)\d\d`;
const SLASHED = String.raw`\d{1,2}/\d{1,2}(?:/\d{2,4})?`;
const DATE_CUE = new RegExp(
  String.raw`\b(?:on|by|until|till?|thr(?:u|ough)|ends?|expires?|exp|starts?|starting|from|before|after|opens?|valid|${WEEKDAY})[.,:]? $`,
  'i',
);

export const dateRules: readonly Rule[] = [
  rule(/\b24\/7(?:\/(365))?\b(?!\/)/g, ([, year]) => phrase('twenty-four seven', year && 'three sixty-five')),
  rule(pattern()`(?<=\b${SLASHED}) ?[-–] ?(?=${SLASHED}\b)`, 'through'),
  rule(pattern()`\b(${YEAR})-(\d\d)-(\d\d)\b`, ([, year, month, day], { language }) =>
    sayDate(Number(month), Number(day), year, language),
  ),
  rule(
    /(?<![\d/.-])(\d{1,2})([/.-])(\d{1,2})\2(\d{4}|\d\d)(?![\d/]|[.-]\d)/g,
    ([, first, , second, year], context) => sayNumericDate(Number(first), Number(second), year, context),
  ),
  rule(/(?<![\d/$.])(\d{1,2})\/(\d{1,2})(?![\d/%])/g, ([written = '', first, second], context) =>
    isFraction(written, context)
      ? undefined
      : sayNumericDate(Number(first), Number(second), undefined, context),
  ),
  rule(pattern()`\b(${WEEKDAY})\.? ?(?:[-–—]|thru|through) ?(${WEEKDAY})\b\.?`, ([, from = '', to = '']) =>
    phrase(fullName(WEEKDAYS, from), 'through', fullName(WEEKDAYS, to)),
  ),
  rule(/(?<=\b(?:Fri|Sat)(?:day|urday)?\.?) ?\/ ?(?=Sat|Sun)/g, 'and'),
  rule(/\bM[-–]F\b/g, 'Monday through Friday'),
  rule(pattern()`${START}(${WEEKDAY})${END}\.?`, ([written = '', day = ''], context) =>
    isShortWeekday(written, context) ? fullName(WEEKDAYS, day) : undefined,
  ),
  rule(pattern()`(?<=\b${MONTH}\.?(?: ${DAY}(?:st|nd|rd|th)?)?) ?[-–] ?(?=${MONTH}\b)`, 'through'),
  rule(
    pattern()`\b(${MONTH})\.? ${DAY_NUMBER}(?: ?[-–] ?${DAY_NUMBER})?(?:,? (${YEAR})\b)?`,
    ([, month = '', day, last, year], { before }) =>
      month === 'APR' && before.endsWith('% ')
        ? undefined
        : withYear(phrase(fullName(MONTHS, month), sayDays(day, last)), year),
  ),
  rule(
    pattern()`(?<![\w.$])([Tt]he )?${DAY_NUMBER}(?: ?[-–] ?${DAY_NUMBER})? (?:of )?(?!APR\b)(${MONTH})\b\.?(?:,? (${YEAR})\b)?`,
    ([, article = 'the', day, last, month = '', year]) =>
      withYear(phrase(article.trim(), sayDays(day, last), 'of', fullName(MONTHS, month)), year),
  ),
  rule(/\b(Jan(?=\.? \d)|Feb|Apr|Aug|Sept?|Oct|Nov|Dec)\b\.?/g, ([, month = '']) => fullName(MONTHS, month)),
];

function fullName(names: readonly string[], written: string): string | undefined {
  return names[indexOfName(names, written)];
}

function sayDays(first: string | undefined, last: string | undefined): string {
  return phrase(ordinal(Number(first)), last && `through ${ordinal(Number(last))}`);
}

function withYear(date: string, year: string | undefined): string {
  return year ? `${date}, ${inPairs(year.padStart(4, '20'))}` : date;
}

function sayDate(month: number, day: number, year: string | undefined, language: string): string | undefined {
  if (!isDate(month, day)) return undefined;
  const name = MONTHS[month - 1];
  return withYear(
    DAY_FIRST.test(language) ? `the ${ordinal(day)} of ${name}` : `${name} ${ordinal(day)}`,
    year,
  );
}

function sayNumericDate(
  first: number,
  second: number,
  year: string | undefined,
  { language }: Context,
): string | undefined {
  const dayFirst = first > 12 || (DAY_FIRST.test(language) && second <= 12);
  return dayFirst ? sayDate(second, first, year, language) : sayDate(first, second, year, language);
}

/** "1/2" is a half unless the words around it make it a day; "5/5 stars" is a rating. */
function isFraction(written: string, { before, after }: Context): boolean {
  if (
    /^(?:"|[ -](?:off|price|of|lbs?|pound|inch|cup|mile|acre|carat|stars?|people|dentists|customers)\b)/i.test(
      after,
    )
  ) {
    return true;
  }
  if (DATE_CUE.test(before) || after.startsWith(' through ')) return false;
  return /^(?:1\/[2348]|2\/3|3\/[48]|[57]\/8)$/.test(written) || /\b(?:rated|scored) $/i.test(before);
}

/** "Sun", "Sat", "Wed" and "Mon" are words too, so they need a schedule around them. */
function isShortWeekday(written: string, { before, after }: Context): boolean {
  if (/day/i.test(written)) return false;
  if (!/^(?:sun|sat|wed|mon)/i.test(written)) return true;
  return (
    new RegExp(String.raw`^[,:]? ?(?:\d|(?:[&/] ?|and )?(?:${WEEKDAY}|${MONTH})\b|only\b|at \d)`).test(
      after,
    ) ||
    new RegExp(
      String.raw`\b(?:${WEEKDAY}\.?,? ?(?:[&/]|and|to)?|[Tt]his|[Ee]very|[Ee]nds|[Cc]losed|[Oo]pen|until) ?$`,
    ).test(before)
  );
}

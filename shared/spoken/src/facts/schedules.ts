import { DAY, indexOfName, isDate, MONTH, MONTHS } from '../english/calendar.ts';
import { END, pattern, START } from '../pattern.ts';
import { ORDINAL_WORD, parseAmount, TEN_TO_99, UNDER_100 } from './amounts.ts';
import type { Claim, Finder } from './claim.ts';

const DAY_NUMBER = String.raw`(${DAY}(?:st|nd|rd|th)?|${ORDINAL_WORD})${END}(?![%:]|[.,]\d| ?[ap]\.?m\b)`;
const HOUR = String.raw`(?<!\d[.,:])${START}(\d{1,2}|${UNDER_100})`;
const MINUTES = String.raw`(?:[:. -]((?<! |-)[0-5]\d|${TEN_TO_99}|oh ${UNDER_100}))?`;
const MERIDIEM = String.raw` ?([ap])\.? ?m${END}`;

export const scheduleFinders: readonly Finder[] = [
  {
    find: /\b(\d{4})-(\d\d)-(\d\d)\b/g,
    claim: ([, year, month, day]) => date(Number(month), Number(day), year),
  },
  {
    find: /(?<![\d/.])(?!24\/7\b)(\d{1,2})\/(\d{1,2})(?:\/(\d{4}|\d\d))?(?![\d/])/g,
    claim: ([, first, second, year]) => {
      const monthFirst = date(Number(first), Number(second), year);
      const dayFirst = date(Number(second), Number(first), year);
      if (!monthFirst || !dayFirst) return monthFirst ?? dayFirst;
      return {
        ...monthFirst,
        backedBy: [dayFirst.value],
        backs: [...(monthFirst.backs ?? []), dayFirst.value, ...(dayFirst.backs ?? [])],
      };
    },
  },
  {
    find: pattern('i')`\b(?<!% )(${MONTH})\.? (?:the )?${DAY_NUMBER}(?:,? ((?:19|20)\d\d)\b)?`,
    claim: ([, month = '', day = '', year]) => namedDate(month, day, year),
  },
  {
    find: pattern('i')`(?<![$£€]|\d[.,])${START}${DAY_NUMBER} (?:of )?(${MONTH})\b(?:,? ((?:19|20)\d\d)\b)?`,
    claim: ([, day = '', month = '', year]) => namedDate(month, day, year),
  },
  {
    // The start of "9-5pm" is a time too.
    find: pattern('i')`${HOUR}(?= ?(?:[-–]|to) ?\d{1,2}(?::\d\d)?${MERIDIEM})`,
    claim: ([, hour = '']) => time(parseAmount(hour), 0, false),
  },
  {
    find: pattern('i')`${HOUR}${MINUTES}${MERIDIEM}`,
    claim: ([, hour = '', minutes = '', half = '']) =>
      time((parseAmount(hour) % 12) + (half.toLowerCase() === 'p' ? 12 : 0), parseAmount(minutes), true),
  },
  {
    find: pattern('i')`${HOUR}(?::([0-5]\d)(?!\d)| o['’]clock)`,
    claim: ([, hour = '', minutes = '']) => time(parseAmount(hour), Number(minutes), parseAmount(hour) > 12),
  },
  { find: /\bnoon\b/gi, claim: () => ({ ...time(12, 0, true), isIdiom: true }) },
  { find: /\bmidnight\b/gi, claim: () => ({ ...time(0, 0, true), isIdiom: true }) },
];

function namedDate(month: string, day: string, year: string | undefined): Claim | undefined {
  if (month === 'may') return undefined;
  return date(indexOfName(MONTHS, month) + 1, parseAmount(day), year);
}

function date(month: number, day: number, year: string | undefined): Claim | undefined {
  if (!isDate(month, day)) return undefined;
  const monthDay = `${twoDigits(month)}-${twoDigits(day)}`;
  if (!year) return { kind: 'number', value: monthDay, backs: [String(day)] };
  const fullYear = year.padStart(4, '20');
  return { kind: 'number', value: `${fullYear}-${monthDay}`, backs: [monthDay, String(day), fullYear] };
}

/** A time that names no half of the day agrees with both, while "8 am" never backs "8 pm". */
function time(hour: number, minutes: number, isExact: boolean): Claim {
  const onDial = `${hour % 12 || 12}:${twoDigits(minutes)}`;
  const bareHour = minutes === 0 ? [String(hour % 12 || 12)] : [];
  const [morning, evening] = [0, 12].map((half) => `T${twoDigits((hour % 12) + half)}:${twoDigits(minutes)}`);
  const exact = `T${twoDigits(hour)}:${twoDigits(minutes)}`;
  return isExact
    ? { kind: 'number', value: exact, backs: [onDial, ...bareHour] }
    : { kind: 'number', value: onDial, backs: [`${morning}`, `${evening}`, ...bareHour] };
}

function twoDigits(value: number): string {
  return String(value).padStart(2, '0');
}

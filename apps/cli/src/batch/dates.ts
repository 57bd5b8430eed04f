import { dateField } from '@backline/contracts';
import { CellError } from './cell-error.ts';

export const DATE_ORDERS = ['dmy', 'mdy'] as const;
export type DateOrder = (typeof DATE_ORDERS)[number];

/** How a sheet's all-figure dates are read. */
export interface DateRule {
  order: DateOrder | undefined;
  /** Whether the user gave the order, rather than the sheet's other dates. */
  isStated: boolean;
}

const YEAR_FIRST = /^(\d{4}) ?[-/.年] ?(\d\d?) ?[-/.月] ?(\d\d?)[.日]?$|^(\d{4})(\d\d)(\d\d)$/;
const YEAR_LAST = /^(\d\d?)(?: ?[-/.] ?| )(\d\d?)(?: ?[-/.] ?| )(\d{4}|\d\d)\.?$/;
const TIME_OF_DAY =
  /(?:,? |(?<=\d)t)\d\d?:\d\d(?::\d\d(?:\.\d+)?)?(?: ?[ap]\.?m\.?)?(?: ?(?:z|utc|[+-]\d\d:?\d\d))?$/;
/** A date cell that lost its format holds the days since this one. These are 2009 to 2064. */
const SERIAL = { pattern: /^[45]\d{4}(?:[.,]\d+)?$/, epoch: Date.UTC(1899, 11, 30) };
const DAY_MS = 86_400_000;
const LANGUAGES = ['en', 'de', 'fr', 'es', 'it', 'pt', 'nl'];
const FILLERS = ['st', 'nd', 'rd', 'th', 'of', 'the', 'de', 'er'];

/** @returns the date as `2027-03-31`. */
export function readDate(cell: string, rule: DateRule): string {
  const text = plain(cell);
  const [year, month, day] =
    bySerial(text) ?? yearFirst(text) ?? yearLast(text, rule) ?? byMonthName(text) ?? [];
  if (year === undefined)
    throw new CellError(`"${cell}" is not a date with a day, a month and a year. Write it like 2027-03-31.`);
  const date = [year, month, day].map((part) => String(part).padStart(2, '0')).join('-');
  if (dateField.safeParse(date).success) return date;
  const reading = rule.isStated && YEAR_LAST.test(text) ? ` with --date-order ${rule.order}` : '';
  throw new CellError(`"${cell}" is not in the calendar${reading}. Correct it.`);
}

/** The one order in which a date such as 31/03/2027 can be read. */
export function orderShownBy(cell: string): DateOrder | undefined {
  const [first = 0, second = 0] = figures(YEAR_LAST, plain(cell)) ?? [];
  if (Math.max(first, second) > 31 || first > 12 === second > 12) return undefined;
  return first > 12 ? 'dmy' : 'mdy';
}

export function isAmbiguous(cell: string): boolean {
  const [first = 0, second = 0] = figures(YEAR_LAST, plain(cell)) ?? [];
  return first !== second && Math.max(first, second) <= 12;
}

function plain(cell: string): string {
  const text = cell.slice(0, 100).normalize('NFKD').replace(/\p{M}/gu, '');
  return text
    .toLowerCase()
    .replace(/\p{Pd}/gu, '-')
    .replace(/\s+/g, ' ')
    .replace(TIME_OF_DAY, '');
}

function figures(pattern: RegExp, text: string): number[] | undefined {
  return pattern.exec(text)?.slice(1).filter(Boolean).map(Number);
}

function bySerial(text: string): number[] | undefined {
  if (!SERIAL.pattern.test(text)) return undefined;
  const date = new Date(SERIAL.epoch + Number.parseInt(text, 10) * DAY_MS);
  return [date.getUTCFullYear(), date.getUTCMonth() + 1, date.getUTCDate()];
}

function yearFirst(text: string): number[] | undefined {
  return figures(YEAR_FIRST, text);
}

function yearLast(text: string, rule: DateRule): number[] | undefined {
  const [first = 0, second = 0, year] = figures(YEAR_LAST, text) ?? [];
  if (year === undefined) return undefined;
  // 27/03/01 is more likely 2027 with the year first, than a date long past.
  if (year < 100 && !rule.isStated && fullYear(year) < new Date().getFullYear() - 1)
    throw new CellError(`"${text}" may have its year first or last. Write it like 2027-03-31.`);
  const order = rule.isStated ? rule.order : (orderShownBy(text) ?? rule.order);
  if (!order && isAmbiguous(text)) {
    throw new CellError(
      `"${text}" may have the day or the month first. Give --date-order dmy or mdy, or write it like 2027-03-31.`,
    );
  }
  return order === 'mdy' ? [fullYear(year), first, second] : [fullYear(year), second, first];
}

/** 1-Mar-27, March 1st, 2027 and lundi 1 mars 2027. */
function byMonthName(text: string): number[] | undefined {
  const { months, weekdays } = calendarWords();
  const words = (text.match(/\p{L}+/gu) ?? []).filter((word) => !FILLERS.includes(word));
  // "mar" is a Tuesday as well as a month, and weekdays come first.
  const name = words.pop() ?? '';
  const numbers = new Set(months.filter(([month]) => month.startsWith(name)).map(([, number]) => number));
  const [month] = numbers;
  const [first, last, ...more] = text.match(/\d+/g) ?? [];
  if (!first || !last || more.length > 0 || name.length < 3 || !month || numbers.size > 1) return undefined;
  if (!words.every((word) => weekdays.some((weekday) => weekday.startsWith(word)))) return undefined;
  const [year, day] = first.length === 4 ? [first, last] : [last, first];
  return [2, 4].includes(year.length) ? [fullYear(Number(year)), month, Number(day)] : undefined;
}

function fullYear(year: number): number {
  return year < 100 ? 2000 + year : year;
}

let known: { months: Array<[name: string, number: number]>; weekdays: string[] } | undefined;

/** Built on first use, since loading the locales would slow every command. */
function calendarWords(): NonNullable<typeof known> {
  const names = (options: Intl.DateTimeFormatOptions, dates: Date[]): Array<[string, number]> =>
    LANGUAGES.flatMap((language) => {
      const { format } = new Intl.DateTimeFormat(language, options);
      return dates.map((date, index): [string, number] => [plain(format(date)), index + 1]);
    });
  const year = Array.from({ length: 12 }, (_, month) => new Date(2000, month));
  const week = Array.from({ length: 7 }, (_, day) => new Date(2000, 0, day + 1));
  known ??= {
    // German Excel writes March as Mrz.
    months: [...names({ month: 'long' }, year), ...names({ month: 'short' }, year), ['mrz', 3]],
    weekdays: names({ weekday: 'long' }, week).flatMap(([name]) => name.split('-')),
  };
  return known;
}

import { anyOf, END, pattern } from '../pattern.ts';
import { FIGURE } from './number-words.ts';
import { describesNoun, type Rule, rule } from './rule.ts';

/** The written forms, the singular, and the plural where it takes more than an "s". */
// biome-ignore format: a table
const TABLE: ReadonlyArray<readonly [written: string, one: string, many?: string]> = [
  ['oz', 'ounce'], ['fl oz|fl. oz', 'fluid ounce'], ['lb|lbs', 'pound'], ['kg', 'kilogram'], ['g', 'gram'],
  ['mg', 'milligram'], ['ml|mL', 'milliliter'], ['L', 'liter'], ['gal', 'gallon'], ['qt', 'quart'],
  ['in.|"|″|”', 'inch', 'inches'], ["ft|'|′|’", 'foot', 'feet'], ['yd|yds', 'yard'], ['mi', 'mile'],
  ['µm|μm', 'micrometer'], ['mm', 'millimeter'], ['cm', 'centimeter'], ['km', 'kilometer'],
  ['sq ft|sq. ft|sq.ft|sqft|ft²', 'square foot', 'square feet'], ['m²', 'square meter'],
  ['mph', 'mile per hour', 'miles per hour'], ['km/h', 'kilometer per hour', 'kilometers per hour'],
  ['mpg', 'mile per gallon', 'miles per gallon'], ['hp', 'horsepower', 'horsepower'], ['kWh', 'kilowatt hour'],
  ['sec|secs', 'second'], ['min|mins', 'minute'], ['hr|hrs', 'hour'], ['wk|wks', 'week'], ['mo|mos', 'month'],
  ['yr|yrs', 'year'], ['pc|pcs', 'piece'], ['pk', 'pack', 'pack'], ['cl', 'centiliter'], ['doz', 'dozen', 'dozen'],
  ['MB', 'megabyte'], ['GB', 'gigabyte'], ['TB', 'terabyte'],
  ['Mbps', 'megabit per second', 'megabits per second'], ['Gbps', 'gigabit per second', 'gigabits per second'],
  ['°', 'degree'], ['°F', 'degree Fahrenheit', 'degrees Fahrenheit'], ['°C', 'degree Celsius', 'degrees Celsius'],
];

const UNITS = new Map(
  TABLE.flatMap(([written, one, many = `${one}s`]) =>
    written
      .split('|')
      // Shouted forms count too, except that "5G" is a network.
      .flatMap((form) => (form.length > 1 && form !== 'in.' ? [form, form.toUpperCase()] : [form]))
      .map((form) => [form, { one, many }] as const),
  ),
);
const UNIT = anyOf(UNITS.keys());
const PERIOD = anyOf(
  'hour day night week month year person pound gallon item line user guest litre liter mile minute dozen'.split(
    ' ',
  ),
);

/** Runs before prices turn into words, while the figure ahead of the slash still shows. */
export const rateRules: readonly Rule[] = [
  rule(
    pattern()`(?<=[\d¢€%k]|\dp|\bmi|\bmiles) ?/ ?(?:(${UNIT})${END}\.?|(${PERIOD})\b|ea(?:ch)?\b\.?)`,
    ([, short = '', full]) => {
      const unit = full ?? UNITS.get(short)?.one;
      if (!unit) return 'each';
      return /^(?:day|night|week|month|year)$/.test(unit) ? `a ${unit}` : `per ${unit}`;
    },
  ),
];

/** Names the unit and leaves the figure to later rules. */
export const unitRules: readonly Rule[] = [
  rule(/(?<=\d[kK] )mi\b\.?/g, 'miles'),
  rule(pattern()`(${FIGURE})([ -]?)(${UNIT})${END}\.?`, ([, figure = '', gap, written = ''], context) => {
    const unit = UNITS.get(written);
    const closesQuote = /["”]/.test(written) && (gap !== '' || /(?<!\d)["“]\S/.test(context.before));
    const isApostrophe = /['’]/.test(written) && (gap !== '' || /(?:^|[ (])['‘]\S/.test(context.before));
    if (closesQuote || isApostrophe || (written === 'in.' && context.after === '')) return undefined;
    const isDimension =
      /^['’′]$/.test(written) &&
      /^ (?:by \d|(?!of|in|from|long|tall|wide|deep|high|away)[a-z])/.test(context.after);
    const isSingular =
      figure === '1' || gap === '-' || isDimension || /\d\/$/.test(context.before) || describesNoun(context);
    return `${figure} ${isSingular ? unit?.one : unit?.many}`;
  }),
];

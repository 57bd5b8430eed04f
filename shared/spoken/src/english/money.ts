import { END, pattern } from '../pattern.ts';
import { cardinal, FIGURE, inPairs, sayFigure } from './number-words.ts';
import { describesNoun, phrase, type Rule, rule } from './rule.ts';

interface Currency {
  one: string;
  many: string;
  cent: string;
  cents: string;
}

const DOLLAR: Currency = { one: 'dollar', many: 'dollars', cent: 'cent', cents: 'cents' };
const CURRENCIES: Readonly<Record<string, Currency>> = {
  $: DOLLAR,
  '£': { one: 'pound', many: 'pounds', cent: 'penny', cents: 'pence' },
  '€': { one: 'euro', many: 'euros', cent: 'cent', cents: 'cents' },
  '¥': { one: 'yen', many: 'yen', cent: 'sen', cents: 'sen' },
  '₹': { one: 'rupee', many: 'rupees', cent: 'paisa', cents: 'paise' },
};
const SCALE_NAMES: Readonly<Record<string, string>> = {
  k: 'thousand',
  m: 'million',
  b: 'billion',
  t: 'trillion',
};

const SIGN = '[$£€¥₹]';
const SCALE = `(?:(?:k|m|bn?| thousand| million| billion| trillion)${END})`;

// biome-ignore format: a table
const DOLLAR_COUNTRIES = new Map(Object.entries({
  US: 'U S', C: 'Canadian', CA: 'Canadian', CAD: 'Canadian', A: 'Australian', AU: 'Australian', AUD: 'Australian',
  NZ: 'New Zealand', HK: 'Hong Kong', S: 'Singapore', USD: 'U S',
}));

/** Grocers leave out the sign: ".59/lb". */
export const barePriceRules: readonly Rule[] = [
  rule(
    /(?<![\p{L}\d$£€¥₹.,])\d{0,2}\.\d\d(?= ?\/ ?(?:lb|kg|oz|gal|ea)| (?:ea|each|per lb|per pound|a pound)\b)/gu,
    ([amount], { language }) => {
      if (/IE$/i.test(language)) return `€${amount}`;
      return /GB$/i.test(language) ? `£${amount}` : `$${amount}`;
    },
  ),
  rule(/(?<!\d)\.(\d\d) ?¢/g, ([, cents]) => `${cents}¢`),
];

export const moneyRules: readonly Rule[] = [
  rule(/\$1(?:00|,?000)['’]?s\b/g, ([written = '']) => `${written.slice(1)} of dollars`),
  // House prices come in bands, and their thousands go unsaid: "from the $300s".
  rule(
    /[$£€]([1-9]\d0)(,000|[kK])?['’]?s\b/g,
    ([, band = '', thousands]) =>
      `${phrase(thousands ? cardinal(Number(band)) : inPairs(band), thousands && 'thousand').replace(/y$/, 'ie')}s`,
  ),
  rule(/[$£€]([1-9]0)['’]?s\b/g, ([, band]) => `${band}s`),
  rule(
    pattern()`\b([A-Z]{1,3})\$(${FIGURE})(?:[-–](?:\1)?\$?(${FIGURE}))?([kKmMB]\b| [mb]illion)?`,
    ([, code = '', first = '', last, scale], context) => {
      const country = DOLLAR_COUNTRIES.get(code);
      if (!country) return undefined;
      const currency = { ...DOLLAR, one: `${country} dollar`, many: `${country} dollars` };
      const [amount, singular] = [last ?? first, describesNoun(context)];
      const price = scale
        ? sayLargePrice(amount, scale, currency, singular)
        : sayPrice(amount, currency, singular);
      return phrase(last && `${sayFigure(first)} to`, price, /^0?\./.test(amount) && country);
    },
  ),
  rule(
    pattern()`(?<![\d,.])(\d+),(\d\d) ?€|€(\d+),(\d\d)(?!\d)`,
    ([, euros, cents, signedEuros, signedCents]) =>
      sayPrice(`${euros ?? signedEuros}.${cents ?? signedCents}`, currencyOf('€'), false),
  ),
  rule(pattern()`(${FIGURE})(?: ?€|(${SIGN}))(?! ?\d)`, ([, amount = '', sign = '€']) =>
    sayPrice(amount, currencyOf(sign), false),
  ),
  rule(pattern()`(?<=\b\d{1,2}) ?/ ?(?=${SIGN}\d)`, 'for'),
  // The currency is said once when both ends are round: "five to ten dollars".
  rule(
    pattern('i')`(${SIGN})(${FIGURE})(${SCALE})?(?:[-–]\1?| [-–] \1)(${FIGURE})(?!%)`,
    ([, sign = '', low = '', scale = '', high = '']) =>
      scale || `${low}${high}`.includes('.')
        ? `${sign}${low}${scale} to ${sign}${high}`
        : `${sayFigure(low)} to ${sign}${high}`,
  ),
  rule(
    pattern('i')`(${SIGN}) ?(${FIGURE})(${SCALE})?(?: (?:dollars?|bucks|euros?)\b)?(\+(?! ?[\d$]|tax))?`,
    ([, sign = '', amount = '', scale, plus], context) => {
      const singular = describesNoun(context);
      const currency = currencyOf(sign);
      const price = scale
        ? sayLargePrice(amount, scale, currency, singular)
        : sayPrice(amount, currency, singular);
      return phrase(
        price,
        plus && (/^ (?:tax|fees|shipping)/i.test(context.after) || singular ? 'plus' : 'or more'),
      );
    },
  ),
  rule(pattern()`(${FIGURE}) ?¢`, ([, amount = ''], context) =>
    phrase(sayFigure(amount), amount === '1' || describesNoun(context) ? 'cent' : 'cents'),
  ),
  rule(/(?<=\b\d\d?p)[-–](?=\d\d?p\b|£)/g, 'to'),
  rule(/\b\d+\.\d+p\b/g, ([price = '']) => `${sayFigure(price.slice(0, -1))} pence`),
  rule(/\b(\d\d?)p\b/g, ([, amount = '']) =>
    sayPrice(`0.${amount.padStart(2, '0')}`, currencyOf('£'), false),
  ),
];

function currencyOf(sign: string): Currency {
  return CURRENCIES[sign] ?? DOLLAR;
}

function sayLargePrice(amount: string, scale: string, { one, many }: Currency, singular: boolean): string {
  const name = scale.startsWith(' ')
    ? scale.trim().toLowerCase()
    : SCALE_NAMES[scale.charAt(0).toLowerCase()];
  return phrase(sayFigure(amount), name, singular ? one : many);
}

function sayPrice(amount: string, currency: Currency, singular: boolean): string {
  const [figure = '', decimals = ''] = amount.split('.');
  if (decimals.length > 2) return phrase(sayFigure(amount), currency.many);

  const whole = Number(figure.replaceAll(',', ''));
  const cents = Number(decimals.padEnd(2, '0'));
  const wholeWords = phrase(sayFigure(figure || '0'), singular || whole === 1 ? currency.one : currency.many);
  const centWords = phrase(cardinal(cents), singular || cents === 1 ? currency.cent : currency.cents);
  if (cents === 0) return wholeWords;
  if (whole === 0) return centWords;
  // The short form would be misheard beyond these bounds: "twenty five" for $20.05.
  if (whole >= 100 || cents < 10 || currency.one.includes(' ')) return `${wholeWords} and ${centWords}`;
  return phrase(currency === DOLLAR ? cardinal(whole) : wholeWords, cardinal(cents));
}

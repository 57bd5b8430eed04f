import { END, pattern } from '../pattern.ts';
import { cardinal, FIGURE, sayFigure } from './number-words.ts';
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

export const moneyRules: readonly Rule[] = [
  rule(/\$1(?:00|,?000)['’]?s\b/g, ([written = '']) => `${written.slice(1)} of dollars`),
  rule(/\bUS(?=\$)/g, 'U S'),
  rule(
    pattern()`(?<![\d,.])(\d+),(\d\d) ?€|€(\d+),(\d\d)(?!\d)`,
    ([, euros, cents, signedEuros, signedCents]) =>
      sayPrice(`${euros ?? signedEuros}.${cents ?? signedCents}`, '€', false),
  ),
  rule(pattern()`(${FIGURE})(?: ?€|(${SIGN}))(?! ?\d)`, ([, amount = '', sign = '€']) =>
    sayPrice(amount, sign, false),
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
      const price = scale ? sayLargePrice(amount, scale, sign, singular) : sayPrice(amount, sign, singular);
      return phrase(
        price,
        plus && (/^ (?:tax|fees|shipping)/i.test(context.after) || singular ? 'plus' : 'or more'),
      );
    },
  ),
  rule(pattern()`(${FIGURE}) ?¢`, ([, amount = ''], context) =>
    phrase(sayFigure(amount), amount === '1' || describesNoun(context) ? 'cent' : 'cents'),
  ),
  rule(/\b(\d\d?)p\b/g, ([, amount = '']) => sayPrice(`0.${amount.padStart(2, '0')}`, '£', false)),
];

function sayLargePrice(amount: string, scale: string, sign: string, singular: boolean): string {
  const { one, many } = CURRENCIES[sign] ?? DOLLAR;
  const name = scale.startsWith(' ')
    ? scale.trim().toLowerCase()
    : SCALE_NAMES[scale.charAt(0).toLowerCase()];
  return phrase(sayFigure(amount), name, singular ? one : many);
}

function sayPrice(amount: string, sign: string, singular: boolean): string {
  const currency = CURRENCIES[sign] ?? DOLLAR;
  const [figure = '', decimals = ''] = amount.split('.');
  if (decimals.length > 2) return phrase(sayFigure(amount), currency.many);

  const whole = Number(figure.replaceAll(',', ''));
  const cents = Number(decimals.padEnd(2, '0'));
  const wholeWords = phrase(sayFigure(figure || '0'), singular || whole === 1 ? currency.one : currency.many);
  const centWords = phrase(cardinal(cents), singular || cents === 1 ? currency.cent : currency.cents);
  if (cents === 0) return wholeWords;
  if (whole === 0) return centWords;
  // The short form would be misheard beyond these bounds: "twenty five" for $20.05.
  if (whole >= 100 || cents < 10) return `${wholeWords} and ${centWords}`;
  return phrase(currency === DOLLAR ? cardinal(whole) : wholeWords, cardinal(cents));
}

import { anyOf, END, pattern, START } from '../pattern.ts';
import { AMOUNT, ORDINAL_WORD, parseAmount, TEN_TO_99, UNDER_100 } from './amounts.ts';
import type { Claim, Finder } from './claim.ts';

/** "Pounds" is missing on purpose: it is as often a weight. */
// biome-ignore format: a table
const SIGNS = new Map(Object.entries({
  $: '$', dollar: '$', dollars: '$', buck: '$', bucks: '$', usd: '$', dólares: '$', '£': '£', quid: '£', gbp: '£',
  '€': '€', euro: '€', euros: '€', eur: '€', '¥': '¥', yen: '¥', '₹': '₹', rupees: '₹',
}));
const SIGN = '[$£€¥₹]';
const PERCENT = String.raw`\s?(?:[%％]|(?:per ?cent|por ciento|pour cent|prozent)${END})`;
const CENTS = `(?: (?:and )?(${AMOUNT}) (?:cents?|pence)${END})?`;
const TO = ' ?(?:[-–]|to) ?';

/** "Nineteen ninety-nine" and "twelve oh five": a price, year, house number or time. */
const PAIR = `${START}(${UNDER_100})[ -](${TEN_TO_99}|oh ${UNDER_100})${END}`;

export const priceFinders: readonly Finder[] = [
  { find: pattern('i')`(?:\bhalf|\b1/2|½)[ -](?:the )?(?:priced?|off)\b`, claim: () => percent(50) },
  {
    find: pattern('i')`(?<!${SIGN})(${AMOUNT})(?:${PERCENT}|(?=${TO}${AMOUNT}${PERCENT}))`,
    claim: ([, amount = '']) => percent(parseAmount(amount)),
  },
  {
    // The sign of "$5-10" covers both ends.
    find: pattern('i')`(?<=(${SIGN})\d{1,9}[-–])(${AMOUNT})`,
    claim: ([, sign = '', amount = '']) => price(sign, parseAmount(amount)),
  },
  {
    find: pattern('i')`(?<!\d\s?(?=${SIGN}\s))(${SIGN}) ?(${AMOUNT})`,
    claim: ([, sign = '', amount = '']) => price(sign, parseAmount(amount, sign === '€')),
  },
  {
    find: pattern(
      'i',
    )`${PAIR}(?: (?:dollars|bucks))?(?!-| (?:hundred|thousand|dollar|inch|ounce|pound|[ap]\.? ?m)\b)`,
    claim: ([, first = '', second = '']) => pair(parseAmount(first), parseAmount(second)),
  },
  {
    find: pattern('i')`(${AMOUNT})[\s-]?(${anyOf(SIGNS.keys())})(?!\p{L})${CENTS}`,
    claim: ([, amount = '', currency = '', cents = '']) => {
      const sign = SIGNS.get(currency.toLowerCase()) ?? '$';
      return price(sign, parseAmount(amount, sign === '€') + parseAmount(cents) / 100);
    },
  },
  {
    find: pattern('i')`(${AMOUNT})[ -]pounds?${END}(?: (${TEN_TO_99})${END})?`,
    claim: ([, amount = '', pence = '']) => {
      const value = parseAmount(amount) + parseAmount(pence) / 100;
      return {
        kind: 'number',
        value: String(value),
        backedBy: [price('£', value).value],
        backs: [price('£', value).value],
      };
    },
  },
  {
    find: pattern('i')`(${AMOUNT})(?: ?¢|[ -]cents?${END})`,
    claim: ([, cents = '']) => ({
      ...price('$', parseAmount(cents) / 100),
      backedBy: [price('€', parseAmount(cents) / 100).value],
    }),
  },
];

export const numberFinders: readonly Finder[] = [
  {
    find: pattern('i')`(?:\b(half)(?: a)? |(${AMOUNT}) |\b)dozen\b`,
    claim: ([, half, amount = '1']) => number(half ? 6 : 12 * parseAmount(amount)),
  },
  { find: /\bone(?=[ -](?:year|month|week|hour)\b)/gi, claim: () => number(1) },
  {
    find: pattern('i')`\b${ORDINAL_WORD}\b`,
    claim: ([word = '']) => ({ ...number(parseAmount(word)), isIdiom: true }),
  },
  {
    find: pattern('i')`${AMOUNT}`,
    claim: ([amount = '']) => ({ ...number(parseAmount(amount)), isIdiom: /^one$/i.test(amount) }),
  },
];

function number(value: number): Claim {
  return { kind: 'number', value: String(value), backs: [unsigned(value)] };
}

function percent(value: number): Claim {
  return { kind: 'percent', value: `${value}%` };
}

function price(sign: string, amount: number): Claim {
  const figure = String(Number(amount.toFixed(4)));
  // A figure with cents is a price even without its sign; a bare "2" is only a count.
  const leeway = figure.includes('.') && { backedBy: [unsigned(Number(figure))], backs: [figure] };
  return { kind: 'price', value: `${sign}${figure}`, ...leeway };
}

/** A figure that names no currency, and so agrees with any. */
function unsigned(amount: number): string {
  return `¤${amount}`;
}

function pair(first: number, second: number): Claim {
  const tail = String(second).padStart(2, '0');
  const claim = price('$', Number(`${first}.${tail}`));
  const readings = [String(Number(`${first}.${tail}`)), `${first}${tail}`, `${first}:${tail}`];
  return {
    ...claim,
    backedBy: [...readings, `$${first}${tail}`],
    backs: [...readings, unsigned(Number(`${first}.${tail}`))],
  };
}

import { type Rule, rule } from './rule.ts';

// biome-ignore format: a table
const NAMES = new Map(Object.entries({
  '%': 'percent', '&': 'and', '+': 'plus', '@': 'at', '=': 'equals', '×': 'times', '*': 'times', '÷': 'divided by',
  '±': 'plus or minus', '≤': 'at most', '≥': 'at least', '≈': 'about', '°': 'degrees', '§': 'section',
  '©': 'copyright', '#': 'number', $: 'dollars', '£': 'pounds', '€': 'euros', '¢': 'cents', '¥': 'yen',
  '₹': 'rupees', '₩': 'won', '₱': 'pesos', '₿': 'bitcoin', '/': 'slash',
}));

/** Gives later rules one form of each digit and hyphen to look for. */
export const typographyRules: readonly Rule[] = [
  rule(/[¼-¾⅐-⅞]/g, ([fraction = '']) => fraction.normalize('NFKD').replace('⁄', '/')),
  // One character for a whole unit or word, as East Asian keyboards type them.
  rule(/[℃℉\u3380-\u33df]/g, ([unit = '']) => unit.normalize('NFKC').replace(/2$/, '²')),
  rule(/№ ?/g, '#'),
  // A raised figure after a word marks a footnote, unless it squares a unit.
  rule(/(?<=[\p{L}.,%!])(?<![\d ](?:ft|m))[¹²³⁰⁴-⁹]+/gu, ''),
  (sentence) =>
    sentence
      .replace(/[‐‑‒]/g, '-')
      .replace(/(?!²)[\p{No}\p{Nl}\uff01-\uff5e]/gu, (character) => character.normalize('NFKC'))
      .replace(/(?![0-9])\p{Nd}/gu, (digit) => String(digitValue(digit))),
];

/** Comparisons need the figure beside them to still be a figure. */
export const comparisonRules: readonly Rule[] = [
  rule(/([<>])(=?)(?= ?[$£€]?\d)/g, ([, sign, orEqual]) => {
    if (orEqual) return sign === '<' ? 'at most' : 'at least';
    return sign === '<' ? 'less than' : 'more than';
  }),
  rule(/~(?= ?[$£€]?\d)/g, 'about'),
  rule(/(?<=^|[ (])[-−](?=[$£€]\d)/g, 'minus'),
];

/** The last resort, which leaves nothing that a voice would have to guess at. */
export const symbolRules: readonly Rule[] = [
  rule(/\${2,}/g, 'dollars'),
  rule(/ ?[|•·] ?/g, () => ', '),
  rule(/[^\p{L}\p{M}\p{Co} .,!?;:'"‘’“”()…–—-]/gu, ([symbol = '']) => {
    if (symbol === '[') return '(';
    return symbol === ']' ? ')' : (NAMES.get(symbol) ?? ' ');
  }),
];

/** Unicode encodes each script's digits in a run, from zero. */
function digitValue(digit: string): number {
  const code = digit.codePointAt(0) ?? 0;
  let offset = 0;
  while (/\p{Nd}/u.test(String.fromCodePoint(code - offset - 1))) offset += 1;
  return offset % 10;
}

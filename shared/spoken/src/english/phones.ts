import { pattern } from '../pattern.ts';
import { cardinal, digitByDigit } from './number-words.ts';
import { phrase, type Rule, rule } from './rule.ts';

const AREA_CODE = String.raw`(?:1[-. ]?)?(?:\(\d{3}\) ?|\d{3}[-. ])`;
const FORMS = [
  String.raw`\+\d(?:[-. ]?\(?\d\)?){6,14}`,
  String.raw`${AREA_CODE}\d{3}[-. ]\d{4}`,
  String.raw`(?:1-\d{3}-|\(\d{3}\) ?|8\d\d-|555-)(?=[A-Z\d-]{4})(?:\d{1,3}-?)?[A-Z][A-Z\d]{0,11}(?:-[A-Z\d]{1,9}){0,2}`,
  String.raw`(?:\(0\d{1,4}\)|0\d{1,4})(?:[-. ]\d{3,6}(?: \d{3,4})?(?<=\d{4}|\d{3} \d{3})|(?:[. ]\d\d){4})`,
  String.raw`1[38]00 \d{3} \d{3}`,
  // Two round figures are a range: "500-1000 guests".
  String.raw`(?!\d\d0-\d\d00)\d{3}[-.]\d{4}`,
  String.raw`555 \d{4}`,
  String.raw`\d{10,11}`,
];

export const PHONE = String.raw`(?<![\w$£€]|\d[.,])(?:${FORMS.join('|')})(?![\w%]|[.,]\d)`;

export const phoneRules: readonly Rule[] = [
  rule(pattern()`(${PHONE})(?:,? (?:x|ext\.? ?)(\d+))?`, ([, phone = '', extension]) => {
    const grouped = phone.replace(/^(\+?1)?([2-9]\d\d)(\d{3})(\d{4})$/, '$1 $2 $3 $4');
    const groups = (grouped.match(/\d+|[A-Z]+/g) ?? []).map(sayGroup);
    if (extension) groups.push(`extension ${digitByDigit(extension)}`);
    return phrase(phone.startsWith('+') && 'plus', groups.join(', '));
  }),
  rule(/(?<=\b(?:call|dial|text|text \S{1,20} to) )\d{3,7}\b(?![.,]\d|[-/%])/gi, ([digits = '']) =>
    digitByDigit(digits),
  ),
];

function sayGroup(group: string): string {
  if (/^[89]00$/.test(group)) return cardinal(Number(group));
  if (group === '0800') return 'oh eight hundred';
  return /\d/.test(group) ? digitByDigit(group) : group;
}

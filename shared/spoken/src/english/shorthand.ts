import { pattern } from '../pattern.ts';
import { digitByDigit, inPairs, spell } from './number-words.ts';
import { phrase, type Rule, rule } from './rule.ts';

const IDENTIFIED = /\b(?:stk|stock|vin|lic|license|licence|model|item|sku|permit|ref|nmls|dre|id)\.?:? ?$/i;
const REGISTER = String.raw`(?:NMLS|DRE|FRN|VIN|Lic\.?|Stk\.?|[Ll]icen[cs]e|[Ss]tock|[Rr]eg\.|[Rr]egistration|[Cc]harity|[Cc]ompany)`;

/** Codes that would otherwise pass for hashtags, phone numbers or quantities. */
export const codeRules: readonly Rule[] = [
  rule(/# ?([A-Z\d][A-Z\d-]{1,19})(?![\p{L}\d])/gu, ([, code = ''], { before }) =>
    IDENTIFIED.test(before) || /^[A-Z]\d{3,}[A-Z]?$/.test(code) ? `number ${sayCode(code)}` : undefined,
  ),
  rule(
    pattern()`(?<=\b${REGISTER}:? )(ID |[Nn]o\.? |number )?([A-Z]{0,3}\d[A-Z\d]{4,16})\b`,
    ([, label, code = '']) => phrase(label && (label === 'ID ' ? 'I D' : 'number'), sayCode(code)),
  ),
  rule(/\b(\d{3}) ?\(([a-z])\)(?: ?\((\d{1,2})\)|(\d)\b)?/gi, ([, section = '', letter = '', part, bare]) =>
    phrase(inPairs(section), spell(letter), part ?? bare),
  ),
  rule(/\b501c(\d)\b/gi, ([, part]) => `five oh one C ${part}`),
];

/** Short forms whose meaning depends on the figure beside them. */
export const shorthandRules: readonly Rule[] = [
  rule(/\b(?:min|Min|MIN)\b\.?/g, (_, { before, after }) => {
    if (/[$£€][\d,.]+k? $/.test(before)) return 'minimum';
    if (/(?:\d[ -]?|\/ ?|\bper )$/.test(before)) {
      return /^ (?:purchase|order|spend|age)\b/i.test(after) ? 'minimum' : undefined;
    }
    if (/\b(?:an?|one|last|few)[ -]$/i.test(before) && !/^ (?:of|[\d$£€]|purchase|order|spend)/.test(after)) {
      return 'minute';
    }
    return /^:? \p{Lu}\p{Ll}/u.test(after) && !/^ (?:Purchase|Order|Spend|Age)/.test(after)
      ? undefined
      : 'minimum';
  }),
  // "Max" is also a name and a model of phone.
  rule(/\b(?:max|Max|MAX)\b\.?/g, ([written = ''], { before, after }) => {
    const leads = /(?:^|[,;(] ?)$/.test(before) && /^:? (?:[\d$£€]|of )/.test(after);
    const isShortened = written.endsWith('.') && /^ [\p{Ll}\d$£€]/u.test(after);
    const trails = written.startsWith('max') && /\d\S* (?:[a-z]+ )?$/.test(before) && !/the $/.test(before);
    return leads || isShortened || (trails && !/^[ -]out/.test(after)) ? 'maximum' : undefined;
  }),
  rule(/\b[Ll]ic(?:['’]?d)?\b\.?|\bLIC\./g, (_, { after }) =>
    /^,? (?:(?:&|and) (?:ins|bond)|in\b|by\b|bonded|contractor|agent|broker)/i.test(after)
      ? 'licensed'
      : 'license',
  ),
  rule(/(?<=licensed (?:&|and) )ins\b\.?/gi, 'insured'),
  rule(
    /\b[Rr]eg\.(?= (?:price|fees?|charity|in\b|no\b|number))|(?<=(?:title|license),? (?:& |and )?)reg\b\.?/g,
    (_, { after }) => {
      if (after.startsWith(' price')) return 'regular';
      return /^ (?:charity|in\b)/.test(after) ? 'registered' : 'registration';
    },
  ),
  rule(/(?<=\d) ?[xX×] ?(?=[$£€]\d)/g, ' times '),
  rule(
    /\b(X{0,2}S|M)[-–](X{1,3}L|L|[2-6]XL)\b/g,
    ([, from = '', to = '']) => `${sayCode(from)} to ${sayCode(to)}`,
  ),
  rule(
    /(?<=\d) ?(BR|BD|bd|br|BA|ba)\b(\/(?=\d))?/g,
    ([, room = '', slash]) => `${/a/i.test(room) ? 'bath' : 'bedroom'}${slash ? ',' : ''}`,
  ),
];

function sayCode(code: string): string {
  return (code.match(/\d+|[A-Z]+/g) ?? []).map((part) => digitByDigit(part) || spell(part)).join(' ');
}

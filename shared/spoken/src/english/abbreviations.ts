import { anyOf, END, pattern, START } from '../pattern.ts';
import { spell } from './number-words.ts';
import { type Rule, rule } from './rule.ts';

/** Not words in their own right, so they are expanded with or without a full stop. */
// biome-ignore format: a table
const ALWAYS = new Map(Object.entries({
  vs: 'versus', etc: 'et cetera', approx: 'approximately', inc: 'Incorporated', corp: 'Corporation',
  ltd: 'Limited', bros: 'Brothers', dept: 'department', mr: 'Mister', mrs: 'Missus', jr: 'Junior', sr: 'Senior',
  mt: 'Mount', incl: 'including', excl: 'excluding', appt: 'appointment', qty: 'quantity', hrs: 'hours',
  mins: 'minutes', lbs: 'pounds', lb: 'pound', oz: 'ounce', thru: 'through', xmas: 'Christmas', bogo: 'buy one, get one',
  msg: 'message', msgs: 'messages', stk: 'stock', pkg: 'package', pmt: 'payment', pmts: 'payments', mfr: 'manufacturer',
  acct: 'account', addl: 'additional', "add'l": 'additional', "req'd": 'required', govt: 'government', "gov't": 'government',
  mos: 'months', yrs: 'years', pcm: 'per calendar month', 'p.a': 'per annum', 'p&p': 'postage and packing',
  'e.g': 'for example', 'i.e': 'that is', 'w/o': 'without', 'and/or': 'and or', 'a/c': 'A C', 'n/a': 'not applicable',
}));

// biome-ignore format: a table
const WITH_STOP = new Map(Object.entries({
  co: 'Company', ms: 'Miz', prof: 'Professor', ea: 'each', reg: 'regularly', ext: 'extension', exp: 'expires',
  mo: 'month', yr: 'year', tel: 'telephone', avail: 'available', req: 'required', freq: 'frequency',
}));

export const abbreviationRules: readonly Rule[] = [
  rule(pattern('i')`${START}(${anyOf(ALWAYS.keys())})${END}\.?`, ([, short = ''], { after }) => {
    if (/^inc$/i.test(short) && /^ (?:VAT|GST|tax)\b/i.test(after)) return 'including';
    return /^(?:Oz|MT|bros)$/.test(short) ? undefined : ALWAYS.get(short.toLowerCase());
  }),
  rule(pattern('i')`${START}(${anyOf(WITH_STOP.keys())})\.`, ([, short = '']) =>
    /^(?:Mo|MO|MS|CO)$/.test(short) ? undefined : WITH_STOP.get(short.toLowerCase()),
  ),
  rule(/\bw\//gi, 'with'),
  rule(/\b[Ee]st\.(?= \d{4})/g, 'established'),
  rule(/\bFt\.?(?= \p{Lu})/gu, 'Fort'),
  rule(/\bTs? ?& ?C(?:['’]?s)?\b/g, 'terms and conditions'),
  rule(pattern()`${START}\p{L}(?:\.\p{L}){1,5}${END}\.?`, ([dotted = '']) => spell(dotted)),
  rule(pattern()`${START}(\p{Lu})\.(?= \p{Lu})`, ([, initial]) => initial),
];

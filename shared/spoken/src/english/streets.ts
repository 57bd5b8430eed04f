import { anyOf, END, pattern, START, wordList } from '../pattern.ts';
import { digitByDigit, inPairs, spell } from './number-words.ts';
import { phrase, type Rule, rule } from './rule.ts';

// biome-ignore format: a table
const SUFFIXES: Readonly<Record<string, string>> = {
  Ave: 'Avenue', Blvd: 'Boulevard', Rd: 'Road', Ln: 'Lane', Ct: 'Court', Pl: 'Place', Cir: 'Circle',
  Pkwy: 'Parkway', Hwy: 'Highway', Fwy: 'Freeway', Rte: 'Route', Ste: 'Suite', Apt: 'Apartment',
};
// biome-ignore format: a table
const COMPASS: Readonly<Record<string, string>> = {
  N: 'North', S: 'South', E: 'East', W: 'West', NE: 'Northeast', NW: 'Northwest', SE: 'Southeast', SW: 'Southwest',
};

const NAME = String.raw`(?:[\p{Lu}\p{Co}][\p{L}'’]{0,20}\.?|\d{1,3}(?:st|nd|rd|th))`;
const KINDS = [
  ...Object.entries(SUFFIXES).flat(),
  ...wordList('St Street Dr Drive Way Square Plaza Broadway'),
];
const KIND = anyOf(KINDS.flatMap((kind) => [kind, kind.toUpperCase()]));
const STATE = anyOf(
  wordList(`AL AK AZ AR CA CO CT DC DE FL GA HI ID IL IN IA KS KY LA ME MD MA MI MN MS MO MT NE NV NH NJ NM NY NC
    ND OH OK OR PA RI SC SD TN TX UT VT VA WA WV WI WY`),
);

const AFTER_STREET_NAME = new RegExp(
  String.raw`(?:\b(?:\d+|on|at|off|and|&) (?:${NAME} ){1,3}|\d(?:st|nd|rd|th) |\b(?:Main|MAIN) )$`,
  'u',
);
const SAINT = /^ (?:Louis|Patrick|Patty|Paddy|Paul|Pete|John|Joseph|Jude|Mary|Luke|George|Valentine)/i;

/** Whether the "St." or "Dr." between these texts ends a street's name rather than starts a person's. */
export function isStreetSuffix(before: string, after: string): boolean {
  if (!/^ [\p{Lu}\p{Co}]/u.test(after)) return true;
  return AFTER_STREET_NAME.test(before) && !SAINT.test(after);
}

export const streetRules: readonly Rule[] = [
  rule(
    pattern()`(?<=\b(?:\d+|on|at) )([NS][EW]|[NSEW])\.?(?= (?:${NAME} ){1,3}${KIND}${END})`,
    ([, point = '']) => COMPASS[point],
  ),
  rule(pattern()`${START}(St|Dr|ST|DR)${END}\.?`, ([, short = ''], { before, after }) => {
    const [suffix, title] = short.startsWith('S') ? ['Street', 'Saint'] : ['Drive', 'Doctor'];
    return isStreetSuffix(before, after) && /[\p{L}\p{Co}] $/u.test(before) ? suffix : title;
  }),
  rule(pattern()`(?<![\w$£€]|\d[.,])\d{3,5}(?= (?:${NAME} ){0,4}${KIND}${END})`, ([house = '']) =>
    inPairs(house),
  ),
  rule(
    pattern()`${START}(${anyOf(Object.keys(SUFFIXES))}|AVE|BLVD|RD|HWY|PKWY|STE)${END}\.?`,
    ([, short = '']) => SUFFIXES[short.charAt(0) + short.slice(1).toLowerCase()],
  ),
  rule(
    /\b(Suite|Apartment|Unit|Room|Highway|Route|Exit|Box|I(?=-))[ -]#?(\d{1,5})(?![\d%]|[.,]\d)/g,
    ([, label, number = '']) => phrase(label, inPairs(number)),
  ),
  rule(
    pattern()`(?:(?<=\p{Ll},? )(${STATE}) |(?<=\b(?:ZIP|[Zz]ip)(?: code)?:? ))(\d{5})(?:-(\d{4}))?\b`,
    ([, state = '', zip = '', route]) =>
      phrase(spell(state), route ? `${digitByDigit(zip)}, ${digitByDigit(route)}` : digitByDigit(zip)),
  ),
  rule(/(?<=, (?:[A-Z][a-z]{1,15} ){1,2})\d{5}\b(?! [a-z])/g, ([zip = '']) => digitByDigit(zip)),
  // "OR" and "IN" are states only after a place name.
  rule(pattern()`(?<=\p{Lu}\p{Ll}{1,20}, )${STATE}(?![\p{L}\d]| \p{Lu}{2})`, ([state = '']) => spell(state)),
];

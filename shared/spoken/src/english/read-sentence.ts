import { abbreviationRules } from './abbreviations.ts';
import { capitalRules } from './capitals.ts';
import { dateRules } from './dates.ts';
import { barePriceRules, moneyRules } from './money.ts';
import { labelRules, numberRules } from './numbers.ts';
import { phoneRules } from './phones.ts';
import type { Rule } from './rule.ts';
import { codeRules, shorthandRules } from './shorthand.ts';
import { streetRules } from './streets.ts';
import { comparisonRules, symbolRules, typographyRules } from './symbols.ts';
import { shortTimeRules, timeRules } from './times.ts';
import { tradeRules } from './trade-terms.ts';
import { rateRules, unitRules } from './units.ts';
import { webRules } from './web.ts';

/** From the most particular shape to the most general: each rule sees only what earlier ones left. */
const RULES: readonly Rule[] = [
  ...typographyRules,
  ...codeRules,
  ...webRules,
  ...phoneRules,
  ...tradeRules,
  ...shorthandRules,
  ...shortTimeRules,
  ...barePriceRules,
  ...comparisonRules,
  ...rateRules,
  ...moneyRules,
  ...dateRules,
  ...timeRules,
  ...streetRules,
  ...labelRules,
  ...unitRules,
  ...abbreviationRules,
  ...numberRules,
  ...symbolRules,
  ...capitalRules,
];

/** One sentence as an announcer would say it, without its closing full stop. */
export function readSentence(sentence: string, language: string): string {
  return RULES.reduce((text, apply) => apply(text, language), sentence)
    .replace(/ +/g, ' ')
    .replace(/ (?=[,;:!?)]|\.(?!\.))|(?<=\() /g, '')
    .replace(/,(?=\p{L})/gu, ', ')
    .replace(/^[ ,]+|(?<![.\s])\.$/g, '')
    .trim();
}

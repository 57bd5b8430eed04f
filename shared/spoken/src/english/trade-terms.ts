import { inPairs } from './number-words.ts';
import { type Rule, rule } from './rule.ts';

/** The shorthand of dealers, grocers, estate agents, promoters and their lawyers. */
export const tradeRules: readonly Rule[] = [
  rule(/\b(?<=EPA[ -])est\b\.?/g, 'estimated'),
  rule(/(?<=\b(?:city|mpg|MPG)) ?\/ ?(?=\d)/g, () => ', '),
  rule(/(?<=(?:\d|mpg|MPG) )hwy\b\.?/g, 'highway'),
  rule(/(?<=\b(?:Silverado|Sierra|Ram|RAM) )[1-5]500\b/g, ([model = '']) => inPairs(model)),
  rule(/(?<=\d[ -](?:yr|year|mo|month)s?)\.?\/(?=\d)/g, () => ', '),
  rule(/(?<=\d)[ -]?ct\b\.?(?= (?:bag|box|pack|pkg|carton|bottle))/g, 'count'),
  rule(/(?<=\d)\.5 ?(?:BA|ba|(baths?))\b/g, ([, room = 'bath']) => `and a half ${room}`),
  rule(/(?<=[$£€][\d,.]{1,9}) ?pp\b/g, 'per person'),
  rule(/(?<=\d) ?nts\b/g, 'nights'),
  rule(/(?<=\d['’′"”]) ?[x×] ?(?=\d)/g, ' by'),
  rule(/(?<=^|[,(] ?)[Ff]eat\.(?= \S)/g, 'featuring'),
  rule(/\b[Tt]ix\b/g, 'tickets'),
  rule(/\b[Pp]urch\b\.?( nec\b\.?)?/g, ([, necessary]) => (necessary ? 'purchase necessary' : 'purchase')),
];

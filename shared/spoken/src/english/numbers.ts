import { END, pattern, START } from '../pattern.ts';
import {
  cardinal,
  digitByDigit,
  FIGURE,
  inPairs,
  ordinal,
  sayFigure,
  spell,
  toOrdinal,
} from './number-words.ts';
import { phrase, type Rule, rule } from './rule.ts';

const YEAR = String.raw`(?:1[89]|20)\d\d`;
const COUNTED =
  /^\+|^ (?:square|miles?|points|people|feet|pounds|calories|dollars|customers|items|percent)\b/i;

/** Figures that name something and count nothing. */
export const labelRules: readonly Rule[] = [
  rule(/\b(\d{2,4})(?:\.(\d))? ?(FM|AM)\b/g, ([, whole = '', tenth, band = '']) =>
    phrase(inPairs(whole), tenth && `point ${digitByDigit(tenth)}`, spell(band)),
  ),
  rule(/\b(FM|AM) (\d{2,4})(?:\.(\d))?\b/g, ([, band = '', whole = '', tenth]) =>
    phrase(spell(band), inPairs(whole), tenth && `point ${digitByDigit(tenth)}`),
  ),
  rule(/\b401 ?(?:\(k\)|k\b)/gi, 'four oh one K'),
  rule(/(?:#|\b[Nn]o\. ?|№ ?)(\d+)(?![\d]|,\d)/g, ([, digits = '']) =>
    phrase('number', digits.length > 3 ? digitByDigit(digits) : sayFigure(digits)),
  ),
];

export const numberRules: readonly Rule[] = [
  rule(
    /(?<![\d/.])(?:(\d{1,3})[ -])?(\d{1,2})\/(\d{1,3})(?![\d/])/g,
    ([, whole, top, bottom], { before, after }) =>
      /^ (?:stars?|people|dentists|customers)/i.test(after) || /\b(?:rated|scored) $/i.test(before)
        ? phrase(whole, top, 'out of', bottom)
        : sayFraction(whole, Number(top), Number(bottom), before),
  ),
  rule(/(?<=\d\.\d)\/(?=(?:5|10)\b)/g, 'out of'),
  rule(/\b(20|50)\/\1\b/g, ([, half]) => `${cardinal(Number(half))}-${cardinal(Number(half))}`),
  rule(/\b(100|1,?000)['’]?s\b/g, ([, figure]) => (figure === '100' ? 'hundreds' : 'thousands')),
  rule(/(?<=\d)['′](?=\d)/g, 'foot'),
  rule(/(?<=\b\p{Lu}-)\d{3}\b/gu, ([model = '']) => inPairs(model)),
  rule(/(?<=\d)-(for|in|on|to)-(?=\d)/gi, ([, link]) => link),
  rule(/(?<=\d) ?[x×] ?(?=\d)/gi, 'by'),
  rule(/(?<=\b\d{1,4})[x×](?![\p{L}\d])/giu, 'times'),
  rule(/(?<=\d(?:%|st|nd|rd|th)?)(?:[-–]| – |(?<=%) - )(?=\d)/g, (_, { before, after }) =>
    /\d-\d+$/.test(before) || /^\d+-\d/.test(after) ? ' ' : 'to',
  ),
  rule(/(?<=^|[ (])[-−](?=\d)/g, 'minus'),
  rule(pattern('i')`(${FIGURE})(?:st|nd|rd|th)${END}`, ([, figure = '']) => toOrdinal(sayFigure(figure))),
  rule(
    pattern()`['’]?${START}((?:1[89]|20)?\d0)['’]?s${END}`,
    ([, decade = '']) => `${inPairs(decade).replace(/y$/, 'ie')}s`,
  ),
  // "5K" and "4K" are a race and a screen; a small "k" or a larger figure is a count.
  rule(pattern()`${START}(${FIGURE})(k|(?<=\d{3}|[2-9][05])K|M)${END}`, ([, figure = '', scale]) =>
    phrase(sayFigure(figure), scale === 'M' ? 'million' : 'thousand'),
  ),
  rule(pattern()`(?<!\d[.,]?)${YEAR}(?![\d%]|[.,]\d)`, ([year = ''], { before, after }) =>
    COUNTED.test(after) || /\b(?:over|than|first) $/i.test(before) ? undefined : inPairs(year),
  ),
  rule(/(?<=\p{L})\d{3,}/gu, ([digits = '']) =>
    /^[1-9]00$/.test(digits) ? undefined : digitByDigit(digits),
  ),
  rule(pattern()`${FIGURE}`, ([figure = '']) => sayFigure(figure)),
];

function sayFraction(
  whole: string | undefined,
  top: number,
  bottom: number,
  before: string,
): string | undefined {
  if (top === 0 || top >= bottom) return undefined;
  const name = bottom === 2 ? 'half' : bottom === 4 ? 'quarter' : ordinal(bottom);
  const parts = top === 1 ? name : `${cardinal(top)} ${name}s`;
  if (whole) return phrase(whole, 'and', top === 1 && (bottom === 8 ? 'an' : 'a'), parts);
  return top === 1 && bottom !== 2 && !/\ban? $/i.test(before) ? `one ${parts}` : parts;
}

import { matchesOf } from '../pattern.ts';
import type { Claim, Fact, Finder } from './claim.ts';
import { contactFinders } from './contacts.ts';
import { numberFinders, priceFinders } from './quantities.ts';
import { scheduleFinders } from './schedules.ts';

type Found = Claim & { text: string; index: number };

/** From the most particular shape to the most general: each finder sees only what earlier ones left. */
const FINDERS: readonly Finder[] = [...contactFinders, ...priceFinders, ...scheduleFinders, ...numberFinders];

/** The checkable facts in displayed text, in reading order. */
export function findFacts(text: string): Fact[] {
  return findClaims(text)
    .filter((claim) => !claim.isIdiom)
    .map(toFact);
}

export interface Figure {
  kind: 'price' | 'percent' | 'phone' | 'date' | 'time' | 'number';
  text: string;
  index: number;
}

/** What a listener must catch exactly. A plain number in words, as in "two pies", counts as prose. */
export function findFigures(text: string): Figure[] {
  return findClaims(text).flatMap(({ kind, value, text: written, index, isIdiom }): Figure[] => {
    if (kind === 'address' || isIdiom) return [];
    const figure = { text: written, index };
    if (kind !== 'number') return [{ kind, ...figure }];
    if (/\d-\d/.test(value)) return [{ kind: 'date', ...figure }];
    if (value.includes(':')) return [{ kind: 'time', ...figure }];
    return /\d/.test(written) ? [{ kind, ...figure }] : [];
  });
}

/** Facts of `script` that `source` does not back. */
export function unsupportedFacts(script: string, source: string): Fact[] {
  const known = new Set(findClaims(source).flatMap(({ value, backs = [] }) => [value, ...backs]));
  return findClaims(script)
    .filter(
      ({ value, backedBy = [], isIdiom }) => !isIdiom && ![value, ...backedBy].some((one) => known.has(one)),
    )
    .map(toFact);
}

function findClaims(text: string): Found[] {
  const found: Found[] = [];
  let unread = text;
  for (const finder of FINDERS) {
    for (const match of matchesOf(unread, finder.find)) {
      const claim = finder.claim(match);
      if (!claim) continue;
      const { 0: written, index } = match;
      found.push({ ...claim, text: written, index });
      // Blanking keeps every index, with a character that no finder reads across.
      unread = unread.slice(0, index) + '|'.repeat(written.length) + unread.slice(index + written.length);
    }
  }
  return found.sort((a, b) => a.index - b.index);
}

function toFact({ kind, text, value }: Found): Fact {
  return { kind, text, value };
}

import type { CustomerProfile, StepInput, sketchAudience } from '@backline/contracts';
import { ANYONE, GROUPS } from './groups.ts';

/** Customers whom the idea names count for more than those whom its trade suggests. */
const NAMED_WEIGHT = 3;

const PLACE = /\b(?:in|near|around) (\p{Lu}\p{Ll}{1,30}(?:[ -]\p{Lu}\p{Ll}{1,30}){0,2})/gu;
const A_TIME =
  /^(?:January|February|March|April|May|June|July|August|September|October|November|December|Spring|Summer|Autumn|Fall|Winter)\b/;

const STOCK =
  'With no model, these are stock sketches chosen by keyword. Set OPENAI_API_KEY for ones written for this business.';
const NO_MATCH =
  'The rules know no audience for this business, so this sketch is a general one. It needs a model: set OPENAI_API_KEY.';

export function audienceByRules({ idea, most }: StepInput<typeof sketchAudience>): {
  profiles: CustomerProfile[];
  warnings: string[];
} {
  const matches = GROUPS.map(({ named, trades, sketch }) => ({
    sketch,
    score:
      (named.test(idea) ? NAMED_WEIGHT : 0) + Math.min(NAMED_WEIGHT - 1, idea.match(trades)?.length ?? 0),
  }))
    .filter(({ score }) => score > 0)
    .sort((a, b) => b.score - a.score)
    .slice(0, most)
    .map(({ sketch }) => sketch);
  const location = [...idea.matchAll(PLACE)]
    .map(([, place = '']) => place)
    .find((place) => !A_TIME.test(place));
  return {
    profiles: (matches.length > 0 ? matches : [ANYONE]).map((sketch) => ({
      ...sketch,
      gender: 'Any',
      location: location ?? 'Not known',
      voice: 'any',
    })),
    warnings: [matches.length > 0 ? STOCK : NO_MATCH],
  };
}

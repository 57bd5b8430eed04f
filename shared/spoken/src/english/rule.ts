import { matchesOf, wordList } from '../pattern.ts';

/** Rewrites one kind of thing in a sentence as words. */
export type Rule = (sentence: string, language: string) => string;

export interface Context {
  before: string;
  after: string;
  language: string;
}

/** Takes the match and its groups; returns undefined to leave the text to later rules. */
export type Reading = (groups: ReadonlyArray<string | undefined>, context: Context) => string | undefined;

const CONTEXT_LENGTH = 80;

export function rule(find: RegExp, reading: Reading | string): Rule {
  return (sentence, language) => {
    let spoken = '';
    let position = 0;
    for (const match of matchesOf(sentence, find)) {
      const end = match.index + match[0].length;
      const before = sentence.slice(Math.max(0, match.index - CONTEXT_LENGTH), match.index);
      const after = sentence.slice(end, end + CONTEXT_LENGTH);
      const words = typeof reading === 'string' ? reading : reading(match, { before, after, language });
      if (words === undefined) continue;
      spoken += sentence.slice(position, match.index);
      spoken += `${/[\p{L}\p{N}]$/u.test(before) ? ' ' : ''}${words}${/^[\p{L}\p{N}]/u.test(after) ? ' ' : ''}`;
      position = end;
    }
    return spoken + sentence.slice(position);
  };
}

/** Joins the words that are present. */
export function phrase(...words: ReadonlyArray<string | undefined | false>): string {
  return words.filter(Boolean).join(' ');
}

/** Nouns that a price or a measure describes even with no article ahead of it. */
const DESCRIBED = new Set(
  wordList(`bill note coin gift voucher coupon rebate bonus credit deposit fee minimum maximum purchase order value
    menu meal deal ticket prize discount copay delivery workout class session massage drive walk wait warranty lease
    term loan contract membership trial guarantee sub pizza steak sirloin bag box bottle can jar pack tv screen
    ceiling lot home engine doc enrollment joining activation annual monthly fixed`),
);

/** True in "a $50 gift card" and "our 12 oz steak", where English keeps the unit singular. */
export function describesNoun({ before, after }: Context): boolean {
  const noun = /^ (\p{L}+)/u.exec(after)?.[1]?.toLowerCase() ?? '';
  // In "$20 minimum." nothing follows to be described, and "$5 can buy" has a verb.
  if (/^ (?:m(?:in|ax)imum|monthly)(?! [a-z])|^ can [a-z]{3}/.test(after)) return false;
  if (noun === 'home' && /\b(?:take|bring) $/i.test(before)) return false;
  if (DESCRIBED.has(noun) || DESCRIBED.has(noun.replace(/s$/, ''))) return true;
  return (
    /\b(?:an?|the|our|your|this|every|each|any)(?: (?:free|new|big|huge|bonus))? $/i.test(before) &&
    /^[ -](?!(?:off|or|and|to|for|in|on|at|of|per|a|is|you|we|that|when|with)\b)\p{L}/iu.test(after)
  );
}

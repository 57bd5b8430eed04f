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
    for (const match of sentence.matchAll(find)) {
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

/** True in "a $50 gift card" and "our 12 oz steak", where English keeps the unit singular. */
export function describesNoun({ before, after }: Context): boolean {
  return (
    /\b(?:an?|the|our|your|this|every|each|any)(?: (?:free|new|big|huge|bonus))? $/i.test(before) &&
    /^[ -](?!(?:off|or|and|to|for|in|on|at|of|per|a|is|you|we|that|when|with)\b)\p{L}/iu.test(after)
  );
}

/** Builds a global regular expression from a raw template, so that patterns can share named parts. */
export function pattern(flags = ''): (template: TemplateStringsArray, ...parts: string[]) => RegExp {
  return (template, ...parts) => new RegExp(String.raw(template, ...parts), `gu${flags}`);
}

/**
 * As `matchAll`, without its copy of the pattern. After a garbage collection each copy is compiled afresh,
 * which for all of ours holds the event loop for a fifth of a second.
 */
export function matchesOf(text: string, find: RegExp): RegExpExecArray[] {
  if (!find.global) throw new TypeError(`${find} must be global`);
  const matches: RegExpExecArray[] = [];
  find.lastIndex = 0;
  for (let match = find.exec(text); match; match = find.exec(text)) {
    matches.push(match);
    // Past a whole character, since a Unicode pattern would step back out of half of one.
    if (match[0] === '') find.lastIndex += (text.codePointAt(match.index) ?? 0) > 0xffff ? 2 : 1;
  }
  return matches;
}

/** A group that matches any of the plain-text choices, the longest first. */
export function anyOf(choices: Iterable<string>): string {
  const longestFirst = [...choices].sort((a, b) => b.length - a.length);
  return `(?:${longestFirst.map((choice) => choice.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&')).join('|')})`;
}

export function wordList(words: string): string[] {
  return words.trim().split(/\s+/);
}

/** Word edges that, unlike `\b`, know accented letters. */
export const START = String.raw`(?<![\p{L}\p{M}\p{N}])`;
export const END = String.raw`(?![\p{L}\p{M}\p{N}])`;

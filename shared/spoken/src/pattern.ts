/** Builds a global regular expression from a raw template, so that patterns can share named parts. */
export function pattern(flags = ''): (template: TemplateStringsArray, ...parts: string[]) => RegExp {
  return (template, ...parts) => new RegExp(String.raw(template, ...parts), `gu${flags}`);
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

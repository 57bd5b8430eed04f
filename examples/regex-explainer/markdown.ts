/** A code span that nothing inside can close. Characters that would not show are written as escapes. */
export function code(text: string): string {
  if (text === '') return 'the empty text';
  const shown = visible(text);
  const longest = Math.max(0, ...(shown.match(/`+/g) ?? []).map((run) => run.length));
  const fence = '`'.repeat(longest + 1);
  const padding = /^[` ]|[` ]$/.test(shown) && shown.trim() ? ' ' : '';
  return `${fence}${padding}${shown}${padding}${fence}`;
}

export function visible(text: string): string {
  const names: Record<string, string> = { '\n': '\\n', '\r': '\\r', '\t': '\\t' };
  return text.replace(
    /[\p{C}\p{Zl}\p{Zp}]/gu,
    (character) => names[character] ?? `\\u{${character.codePointAt(0)?.toString(16)}}`,
  );
}

export function prose(text: string): string {
  return text.replace(/\s+/g, ' ').replace(/[\\`*_[\]<>&~|#]/g, '\\$&');
}

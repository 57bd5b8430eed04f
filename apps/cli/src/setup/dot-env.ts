/** A variable and its value, which may run over several lines if it is quoted. */
const ASSIGNMENT =
  /^[ \t]*(?:export[ \t]+)?([\w.-]+)[ \t]*[=:][ \t]*("(?:\\"|[^"])*"|'[^']*'|`[^`]*`|[^\n]*)[^\n]*\n/gm;

/**
 * The text of a `.env` with these values. What they replace stays as a comment, since it may be the only copy of a key.
 * An empty value unsets its variable.
 */
export function withSettings(
  text: string,
  settings: Record<string, string>,
): { text: string; replaced: string[] } {
  const unwritten = new Set(Object.keys(settings).filter((name) => settings[name]));
  const lineFor = (name: string): string =>
    unwritten.delete(name) ? `${name}=${quoted(settings[name] ?? '')}\n` : '';
  const replaced = new Set<string>();
  const kept = text.replace(/(?<=[^\n])$/, '\n').replace(ASSIGNMENT, (whole, name: string, old: string) => {
    const value = settings[name];
    if (value === undefined) return whole;
    if (['', value, quoted(value)].includes(old.trim())) return lineFor(name);
    replaced.add(name);
    return whole.replace(/[^\n]*\n/g, '# $&') + lineFor(name);
  });
  return { text: kept + [...unwritten].map(lineFor).join(''), replaced: [...replaced] };
}

/** A `#` would start a comment, and Compose would expand a `$`. */
function quoted(value: string): string {
  if (/^[\w:/.@+=,-]+$/.test(value)) return value;
  return value.includes("'") ? `\`${value}\`` : `'${value}'`;
}

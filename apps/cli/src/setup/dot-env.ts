/** The text of a `.env` with these values, and all else as it was. An empty value takes its variable out. */
export function withSettings(text: string, settings: Record<string, string>): string {
  let lines = text === '' ? [] : text.replace(/\n$/, '').split('\n');
  for (const [name, value] of Object.entries(settings)) {
    const sets = (line: string): boolean => new RegExp(`^\\s*(?:export\\s+)?${name}\\s*[=:]`).test(line);
    const at = lines.findIndex(sets);
    lines = lines.filter((line) => !sets(line));
    if (value) lines.splice(at < 0 ? lines.length : at, 0, `${name}=${quoted(value)}`);
  }
  return lines.map((line) => `${line}\n`).join('');
}

/** A `#` would start a comment, and Compose would expand a `$`. */
function quoted(value: string): string {
  if (/^[\w:/.@+=,-]+$/.test(value)) return value;
  return value.includes("'") ? `\`${value}\`` : `'${value}'`;
}

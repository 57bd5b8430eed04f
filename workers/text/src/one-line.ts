import { shorten } from '@backline/contracts';

/** A reply may have megabytes, and normalising a run of accents takes the square of its length. */
const MOST_READ = 20_000;

/** Not every endpoint keeps to a schema's lengths, so a model's text is cut to size instead of refused. */
export function oneLine(text: string, most = Infinity): string {
  return shorten(
    text
      .slice(0, MOST_READ)
      .replace(/[\s\p{Cc}\p{Cs}]+/gu, ' ')
      .normalize('NFC')
      .trim(),
    most,
  );
}

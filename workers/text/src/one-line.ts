import { shorten } from '@backline/contracts';

/** Not every endpoint keeps to a schema's lengths, so a model's text is cut to size instead of refused. */
export function oneLine(text: string, most = Infinity): string {
  return shorten(
    text
      .replace(/[\s\p{Cc}\p{Cs}]+/gu, ' ')
      .normalize('NFC')
      .trim(),
    most,
  );
}

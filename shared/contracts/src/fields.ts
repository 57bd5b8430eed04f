import { z } from 'zod';
import { ASPECTS } from './steps/picture.ts';

// Schemas for input fields, as people and models really write them.

export function textField(max: number): z.ZodString {
  return z
    .string('must be text.')
    .max(max, { error: `is longer than ${max} characters. Shorten it.`, abort: true })
    .overwrite((value) => value.replace(/\r\n?/g, '\n').normalize('NFC').trim())
    .refine(
      (value) => !/(?![\t\n])[\p{Cc}\p{Cs}]/u.test(value),
      'holds control characters. Send plain text.',
    );
}

export function lineField(max: number): z.ZodString {
  return textField(max)
    .overwrite((value) => value.replace(/\s+/g, ' '))
    .min(1, 'is empty. Fill it in, or leave it out.');
}

/** Forms and models send a choice in any case, and with spaces for dashes. */
export function choiceField<Schema extends z.ZodType>(
  schema: Schema,
  canonical = (word: string): string => word,
): z.ZodType<z.output<Schema>> {
  return z.preprocess(
    (value) =>
      typeof value === 'string'
        ? canonical(
            value
              .trim()
              .toLowerCase()
              .replace(/[\s_]+/g, '-'),
          )
        : value,
    schema,
  );
}

/** Reads 30, "30", "30s", ":30", "0:30", "00:00:30" and "1 min". */
function toSeconds(value: unknown): unknown {
  if (typeof value !== 'string' || value.length > 30) return value;
  const given = value.trim().toLowerCase().replace(',', '.');
  const clock = /^(?:00?:)?(\d{0,2}):([0-5]\d(?:\.\d+)?|60)$/.exec(given);
  if (clock) return Number(clock[1]) * 60 + Number(clock[2]);
  const [, amount, unit] =
    /^(\d+(?:\.\d+)?)[ -]?(?:s|secs?|seconds?|"|(m|mins?|minutes?))?\.?$/.exec(given) ?? [];
  return amount === undefined ? value : Number(amount) * (unit ? 60 : 1);
}

export function secondsField({ min, max }: { min: number; max: number }): z.ZodType<number> {
  const rule = `must be from ${min} to ${max} seconds, written like 30, 30s or 0:30.`;
  return z.preprocess(toSeconds, z.number(rule).min(min, rule).max(max, rule));
}

export const flagField = z.union([z.boolean(), z.stringbool()], 'must be true or false.');

export const dateField = z.iso.date('must be a date, written like 2027-03-31.');

/** A list, or text with commas. */
export const tagsField = z.preprocess(
  (value) => (typeof value === 'string' ? value.split(',').filter((tag) => tag.trim()) : value),
  z
    .array(lineField(50), 'must be a list of words, such as synthwave, upbeat.')
    .max(16, 'may hold 16 tags at most.'),
);

export const aspectField = z.preprocess(
  (value) => (typeof value === 'string' ? value.trim().replace(/[x/×]/i, ':') : value),
  z.enum(ASPECTS, `must be one of: ${ASPECTS.join(', ')}.`),
);

/** What the song, script and video agents are all told about a song. */
export const songFields = {
  idea: textField(3000).optional().describe('What the song is about, and in what style'),
  title: lineField(80).optional().describe("The song's title"),
  tags: tagsField.optional().describe('Genre and mood, such as synthwave, upbeat'),
  lyrics: textField(5000)
    .optional()
    .describe('The lyrics, kept as typed, with tags such as [Chorus] if you like'),
};

/** Less than this says nothing to write from. */
export function isThinIdea(idea = ''): boolean {
  return lettersIn(idea) < 10;
}

/** A text's length, where a character that is a whole syllable or word counts for three. */
export function lettersIn(text: string): number {
  return text.replace(/[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}]/gu, '...').length;
}

/** Cuts text to a length, between words if it has any, and never inside a character. */
export function shorten(text: string, most: number): string {
  if (text.length <= most) return text;
  const words = text.slice(0, most + 1).replace(/\s+\S*$/, '');
  return words.slice(0, most).replace(/\p{Cs}$/u, '');
}

/** What plain text says besides the idea, as in "a 30 second vertical music video about trains". */
export function songFieldsIn(text: string): { idea: string; duration?: string; aspect?: string } {
  const [asked = ''] =
    /^.{0,80}?\b(?:song|track|tune|jingle|ballad|waltz|lullaby|script|storyboard|video)\b/i.exec(text) ?? [];
  const [duration] = /\b\d+(?:\.\d+)?[ -]?(?:sec(?:ond)?|min(?:ute)?)s?\b/i.exec(asked) ?? [];
  const aspect = /\bvertical\b/i.test(asked)
    ? '9:16'
    : /\bsquare\b(?! danc)/i.test(asked)
      ? '1:1'
      : undefined;
  return { idea: text, duration, aspect };
}

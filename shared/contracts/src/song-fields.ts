import { z } from 'zod';
import { isShortText, lineField, optional, textField } from './fields.ts';
import { lettersIn } from './text-length.ts';

/** A list, or text with commas. */
const tagsField = z.preprocess(
  (value) => (isShortText(value) ? value.split(',').filter((tag) => tag.trim()) : value),
  z
    .array(lineField(50), 'must be a list of words, such as synthwave, upbeat.')
    .max(16, 'may hold 16 tags at most.'),
);

/** What the song, script and video agents are all told about a song. */
export const songFields = {
  idea: textField(3000).optional().describe('What the song is about, and in what style'),
  title: optional(lineField(80)).describe("The song's title"),
  tags: optional(tagsField).describe('Genre and mood, such as synthwave, upbeat'),
  lyrics: textField(5000)
    .optional()
    .describe('The lyrics, kept as typed, with tags such as [Chorus] if you like'),
};

/** Less than this says nothing to write from. */
export function isThinIdea(idea = ''): boolean {
  return lettersIn(idea) < 10;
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

import { PROFILE_NAMES, TONES, type Tone } from '@backline/contracts';
import { stripUnspoken } from '@backline/spoken';
import { z } from 'zod';

export const SLOT_SECONDS = { min: 6, max: 60 };
export const MAX_CHARACTERS = { name: 120, copy: 5000, legal: 1000 };
const MAX_PRONUNCIATIONS = 50;

/** Other words that people use for a tone. */
export const TONE_WORDS: ReadonlyMap<string, Tone> = new Map<string, Tone>([
  ...TONES.map((tone): [string, Tone] => [tone, tone]),
  ['warm', 'friendly'],
  ['casual', 'friendly'],
  ['conversational', 'friendly'],
  ['upbeat', 'energetic'],
  ['excited', 'energetic'],
  ['serious', 'professional'],
  ['corporate', 'professional'],
  ['relaxed', 'calm'],
  ['fun', 'playful'],
  ['funny', 'playful'],
  ['humorous', 'playful'],
  ['luxury', 'luxurious'],
  ['elegant', 'luxurious'],
]);

function text(max: number): z.ZodString {
  return z
    .string('must be text.')
    .max(max, { error: `is longer than ${max} characters. Shorten it.`, abort: true })
    .overwrite((value) => value.replace(/\r\n?/g, '\n').normalize('NFC').trim())
    .refine(
      (value) => !/(?![\t\n])[\p{Cc}\p{Cs}]/u.test(value),
      'holds control characters. Send plain text.',
    );
}

function line(max: number): z.ZodString {
  return text(max)
    .overwrite((value) => value.replace(/\s+/g, ' '))
    .min(1, 'is empty. Fill it in, or leave it out.');
}

function hasWords(value: string): boolean {
  return /[\p{L}\p{N}]/u.test(stripUnspoken(value));
}
const NO_WORDS =
  'has no words to speak; markup, emoji and stage directions are not read. Write what is to be said.';

/** Forms and models send a choice in any case, and with spaces for dashes. */
function choice<Schema extends z.ZodType>(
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

const SLOT_RULE = `must be from ${SLOT_SECONDS.min} to ${SLOT_SECONDS.max} seconds, written like 30, 30s or 0:30.`;

/** Business and copy are optional here, because the agent asks for whichever is missing. */
export const adInput = z.object({
  name: line(MAX_CHARACTERS.name).optional().describe('A title for the ad, which is not spoken'),
  business: line(MAX_CHARACTERS.name).refine(hasWords, NO_WORDS).optional().describe('Who the ad is for'),
  copy: text(MAX_CHARACTERS.copy).refine(hasWords, NO_WORDS).optional().describe('What the ad should say'),
  legal: text(MAX_CHARACTERS.legal)
    .refine((value) => value === '' || hasWords(value), NO_WORDS)
    .optional()
    .describe('Small print, read last and never reworded'),
  duration: z
    .preprocess(
      toSeconds,
      z.number(SLOT_RULE).min(SLOT_SECONDS.min, SLOT_RULE).max(SLOT_SECONDS.max, SLOT_RULE),
    )
    .default(30)
    .describe(`The slot, from ${SLOT_SECONDS.min} to ${SLOT_SECONDS.max} seconds`),
  tone: choice(z.enum(TONES, `must be one of: ${TONES.join(', ')}.`), (word) => TONE_WORDS.get(word) ?? word)
    .default('friendly')
    .describe(`Steers wording, delivery and music: ${TONES.join(', ')}`),
  voice: line(MAX_CHARACTERS.name).optional().describe('A name or id from `backline voices`'),
  music: choice(z.enum(['auto', 'none'], 'must be auto or none. Send your own music as a file.'))
    .default('auto')
    .describe('auto for a composed bed, or none'),
  profile: choice(z.enum(PROFILE_NAMES, `must be one of: ${PROFILE_NAMES.join(', ')}.`))
    .default('streaming')
    .describe(`The delivery specification: ${PROFILE_NAMES.join(', ')}`),
  verbatim: z
    .union([z.boolean(), z.stringbool()], 'must be true or false.')
    .default(false)
    .describe('Read the copy exactly as given'),
  language: z
    .string('must be text.')
    .trim()
    .regex(/^[a-z]{2,3}(-[a-z\d]{2,8}){0,3}$/i, 'must be a language tag such as en, en-GB or es.')
    .optional()
    .describe('A tag such as en, en-GB or es; detected if left out'),
  pronunciations: z
    .record(line(80), line(200), 'must map each word to how it is said, like {"Nguyen": "Win"}.')
    .refine(
      (map) => Object.keys(map).length <= MAX_PRONUNCIATIONS,
      `may hold ${MAX_PRONUNCIATIONS} words at most.`,
    )
    .optional()
    .describe('How to say unusual words'),
});

export type AdInput = z.output<typeof adInput>;

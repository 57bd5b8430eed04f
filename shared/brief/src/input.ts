import {
  audienceField,
  BUILT_IN_DJS,
  choiceField,
  dateField,
  dj,
  type FileInput,
  flagField,
  isShortText,
  lineField,
  optional,
  PROFILE_NAMES,
  SNIFFED_TYPES,
  secondsField,
  TONES,
  textField,
} from '@backline/contracts';
import { stripUnspoken } from '@backline/spoken';
import { z } from 'zod';
import { TONE_WORDS } from './tones.ts';

const SLOT_SECONDS = { min: 6, max: 60 };
export const MAX_CHARACTERS = { name: 120, copy: 5000, legal: 1000, brief: 12_000 };
const DEFAULT_SECONDS = 30;
const MAX_PRONUNCIATIONS = 50;
const MAX_CUTS = 4;

function hasWords(value: string): boolean {
  return /[\p{L}\p{N}]/u.test(stripUnspoken(value));
}
const NO_WORDS =
  'has no words to speak; markup, emoji and stage directions are not read. Write what is to be said.';

function toList(value: unknown): unknown {
  if (typeof value === 'number') return [value];
  return isShortText(value) ? value.split(/[,;/]|\band\b/).filter((item) => item.trim()) : value;
}

/** Shortest first. A length that is given twice is made, and charged for, once. */
const cutsField = z.preprocess(
  toList,
  z
    .array(secondsField(SLOT_SECONDS), 'must be a list of lengths, such as 15,30,60.')
    .overwrite((lengths) => [...new Set(lengths)].sort((a, b) => a - b))
    .max(MAX_CUTS, `may hold ${MAX_CUTS} lengths at most.`),
);

const toneField = choiceField(
  z.enum(TONES, `must be one of: ${TONES.join(', ')}.`),
  (word) => TONE_WORDS.get(word) ?? word,
);

const languageField = z
  .string('must be text.')
  .trim()
  .regex(/^[a-z]{2,3}(-[a-z\d]{2,8}){0,3}$/i, 'must be a language tag such as en, en-GB or es.');

const djField = z.union([textField(80), dj], {
  // Both alternatives fail, and the one of the right type has the useful reason.
  error: ({ input, errors }) => {
    const [issue] = errors[typeof input === 'string' ? 0 : 1] ?? [];
    const reason = issue?.path.length ? ` Its ${issue.path.join('.')} ${issue.message}` : '';
    return `must be a DJ's id, or a DJ with a name.${reason}`;
  },
});

function answerField(instead: string): z.ZodOptional<z.ZodType<boolean>> {
  return z
    .union(flagField.options, `must be yes or no. To change the words, send the whole ${instead}.`)
    .optional();
}

export const checkDates = z.refine<{ startDate?: string; endDate?: string }>(
  ({ startDate, endDate }) => !startDate || !endDate || startDate <= endDate,
  { path: ['endDate'], error: 'is before the start date. Give the last day on air, or move the start.' },
);

/** Business and copy are optional here: a flyer may give them, and the agent asks for whichever is missing. */
export const adInput = z
  .object({
    name: optional(lineField(MAX_CHARACTERS.name)).describe('A title for the ad, which is not spoken'),
    business: lineField(MAX_CHARACTERS.name)
      .refine(hasWords, NO_WORDS)
      .optional()
      .describe('Who the ad is for'),
    copy: textField(MAX_CHARACTERS.copy)
      .refine(hasWords, NO_WORDS)
      .optional()
      .describe('What the ad should say'),
    legal: textField(MAX_CHARACTERS.legal)
      .refine((value) => value === '' || hasWords(value), NO_WORDS)
      .optional()
      .describe('Small print, read last and never reworded'),
    brief: optional(textField(MAX_CHARACTERS.brief)).describe(
      "The client's own words, such as an email. The copy and the directions in it fill in what is left out",
    ),
    // The defaults of this and of music are applied late, since a brief may direct what the client left out.
    duration: secondsField(SLOT_SECONDS)
      .optional()
      .meta({
        default: DEFAULT_SECONDS,
        description: `The slot, from ${SLOT_SECONDS.min} to ${SLOT_SECONDS.max} seconds`,
      }),
    cuts: cutsField
      .optional()
      .describe(`Up to ${MAX_CUTS} lengths to make in place of one, such as 15,30,60`),
    tone: optional(toneField).describe(
      `Steers wording, delivery and music: ${TONES.join(', ')}. By default the audience's, or friendly`,
    ),
    audience: audienceField
      .optional()
      .describe(
        'A profile from the audience agent, which steers the wording, and the tone, voice and music unless those are given',
      ),
    voice: optional(lineField(MAX_CHARACTERS.name)).describe(
      'A name or id from `backline voices`, or female or male',
    ),
    dj: djField
      .optional()
      .describe(
        `A presenter whose manner and voice the ad takes: ${BUILT_IN_DJS.map(({ id }) => id).join(', ')}, or one of your own`,
      ),
    music: choiceField(z.enum(['auto', 'none'], 'must be auto or none. Send your own music as a file.'))
      .optional()
      .meta({ default: 'auto', description: 'auto for a composed bed, or none' }),
    backtime: flagField.optional().describe('Use the end of your own music, so that it finishes with the ad'),
    profile: choiceField(z.enum(PROFILE_NAMES, `must be one of: ${PROFILE_NAMES.join(', ')}.`))
      .default('streaming')
      .describe(`The delivery specification: ${PROFILE_NAMES.join(', ')}`),
    verbatim: flagField.default(false).describe('Read the copy exactly as given'),
    language: optional(languageField).describe('A tag such as en, en-GB or es; detected if left out'),
    pronunciations: z
      .record(lineField(80), lineField(200), 'must map each word to how it is said, like {"Nguyen": "Win"}.')
      .refine(
        (map) => Object.keys(map).length <= MAX_PRONUNCIATIONS,
        `may hold ${MAX_PRONUNCIATIONS} words at most.`,
      )
      .optional()
      .describe('How to say unusual words'),
    startDate: optional(dateField).describe('The first day on air, such as 2027-03-01'),
    endDate: optional(dateField).describe('The last day on air'),
    networkActive: flagField.optional().describe('Put the ad in the network feed between those days'),
    draft: flagField.optional().describe('Give only the script, its spoken form, its timing and its notes'),
    approve: flagField.optional().describe('Show the script and ask before any voice or music is made'),
    approved: answerField('script').describe('The answer to that question'),
    airUnsure: answerField('copy').describe(
      'The answer, if it is asked whether part of the brief should air',
    ),
  })
  .check(checkDates);

export type AdInput = z.output<typeof adInput>;

export const FLYER_INPUT: FileInput = {
  description: 'A flyer that fills in the business, copy and legal text',
  mediaTypes: [...SNIFFED_TYPES],
};

/** In place of a voice's name, `female` or `male` asks for any such voice. */
export function isGender(voice: string | undefined): boolean {
  return /^(?:fe)?male$/i.test(voice ?? '');
}

/** The lengths that an input orders, shortest first. */
export function lengthsOf({ cuts, duration = DEFAULT_SECONDS }: AdInput): number[] {
  return cuts?.length ? cuts : [duration];
}

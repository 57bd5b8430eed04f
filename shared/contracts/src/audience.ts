import { z } from 'zod';
import { lineField } from './fields.ts';
import { TONES } from './tones.ts';

export const MAX_PROFILES = 3;
export const PROFILE_LIMITS = { characters: 160, items: 6, tagCharacters: 50 };
export const AUDIENCE_VOICES = ['female', 'male', 'any'] as const;

const line = lineField(PROFILE_LIMITS.characters);

function listOf(item: z.ZodString): z.ZodArray<z.ZodString> {
  const { items } = PROFILE_LIMITS;
  return z.array(item, 'must be a list of text.').max(items, `may hold ${items} at most.`);
}

/** A sketch of a kind of customer, never of a person. The last three fields say how to make an ad for them. */
export const customerProfile = z.object(
  {
    label: line,
    age: line,
    gender: line,
    location: line,
    occupation: line,
    income: line,
    pain_points: listOf(line),
    motivations: listOf(line),
    interests: listOf(line),
    buying_behaviors: listOf(line),
    preferred_channels: listOf(line),
    tone: z.enum(TONES, `must be one of: ${TONES.join(', ')}.`),
    voice: z.enum(AUDIENCE_VOICES, `must be one of: ${AUDIENCE_VOICES.join(', ')}.`),
    music: listOf(lineField(PROFILE_LIMITS.tagCharacters)),
  },
  'must be a customer profile, or the {profiles} that the audience agent gives.',
);
export type CustomerProfile = z.output<typeof customerProfile>;

/** One that is written by hand needs only its label. */
export const audience = customerProfile.partial().extend({ label: line });
export type Audience = z.output<typeof audience>;

/** A form has only text to write a profile in, and empty text is how a revision takes it away. */
function firstProfile(value: unknown): unknown {
  if (typeof value !== 'string') {
    return z.object({ profiles: z.array(z.unknown()).min(1) }).safeParse(value).data?.profiles[0] ?? value;
  }
  if (!value.trim()) return undefined;
  try {
    return value.trim().startsWith('{') ? firstProfile(JSON.parse(value)) : value;
  } catch {
    return value;
  }
}

export const audienceField = z.preprocess(firstProfile, audience.optional());

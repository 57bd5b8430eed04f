import {
  AUDIENCE_VOICES,
  type CustomerProfile,
  MAX_PROFILES,
  PROFILE_LIMITS,
  type StepInput,
  type sketchAudience,
  TONES,
} from '@backline/contracts';
import { z } from 'zod';
import { type Ask, briefed } from '../ask-model.ts';
import { oneLine } from '../one-line.ts';

const phrases = z.array(z.string()).describe('Two to four short phrases.');
const sketch = z.object({
  label: z.string().describe('A kind of customer, such as "Commuting parents". Never a personal name.'),
  age: z.string().describe('A range, such as 25 to 40.'),
  gender: z.string(),
  location: z.string(),
  occupation: z.string(),
  income: z.string(),
  pain_points: phrases,
  motivations: phrases,
  interests: phrases,
  buying_behaviors: phrases,
  preferred_channels: phrases,
  tone: z.enum(TONES).describe('The tone of a radio ad that would reach them.'),
  voice: z.enum(AUDIENCE_VOICES).describe("That ad's announcer."),
  music: z
    .array(z.string())
    .describe("Two to four English tags for that ad's music: genre first, and no artist."),
});

export async function audienceByModel(
  { idea, most }: StepInput<typeof sketchAudience>,
  ask: Ask,
): Promise<{ profiles: CustomerProfile[] }> {
  const { profiles } = await ask({
    name: 'audience',
    answer: z.object({ profiles: z.array(sketch).min(1).max(MAX_PROFILES) }),
    messages: briefed(
      `You are a market researcher. Sketch the likeliest customers of a business idea, the likeliest first: at most ${most}, and more than one only if they really differ. Describe groups, never individuals, and quote no statistics. Write in the language of the idea.`,
      { idea },
    ),
  });
  return { profiles: profiles.slice(0, most).map(tidy) };
}

function tidy(given: z.infer<typeof sketch>): CustomerProfile {
  const line = (text: string): string => oneLine(text, PROFILE_LIMITS.characters) || 'Not known';
  const list = (items: string[], most = PROFILE_LIMITS.characters): string[] =>
    items
      .map((item) => oneLine(item, most))
      .filter(Boolean)
      .slice(0, PROFILE_LIMITS.items);
  return {
    ...given,
    label: line(given.label),
    age: line(given.age),
    gender: line(given.gender),
    location: line(given.location),
    occupation: line(given.occupation),
    income: line(given.income),
    pain_points: list(given.pain_points),
    motivations: list(given.motivations),
    interests: list(given.interests),
    buying_behaviors: list(given.buying_behaviors),
    preferred_channels: list(given.preferred_channels),
    music: list(given.music, PROFILE_LIMITS.tagCharacters),
  };
}

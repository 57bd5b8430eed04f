import { z } from 'zod';
import { audience } from '../audience.ts';
import { dj } from '../dj.ts';
import { defineStep } from '../step.ts';
import { TONES } from '../tones.ts';
import { origin } from './origin.ts';

export const writeAdScript = defineStep({
  name: 'write-ad-script',
  queue: 'text',
  title: 'Writing the script',
  input: z.object({
    business: z.string(),
    copy: z.string(),
    tone: z.enum(TONES),
    language: z.string(),
    seconds: z.number(),
    dj: dj.omit({ id: true, voice: true }).optional(),
    audience: audience.omit({ tone: true, voice: true, music: true }).optional(),
    /** Lets the rules leave sentences out. `keep` are those to hold on to longest, such as a headline. */
    abridge: z.object({ keep: z.array(z.string()) }).optional(),
    /** The most words that fit, counted as spoken: a phone number is up to ten. */
    maxWords: z.number(),
    /** Scripts that were turned down, oldest first, each with what must change. */
    rejected: z.array(z.object({ script: z.string(), reason: z.string() })),
  }),
  output: z.object({ script: z.string(), ...origin }),
});

import { z } from 'zod';
import { defineStep } from '../step.ts';
import { storedFile } from '../task.ts';
import { TONES } from '../tones.ts';
import { origin } from './origin.ts';

const slot = { seconds: z.number(), sampleRate: z.number() };

/** A stereo WAV of exactly the slot's length. */
const bed = z.object({ file: storedFile, ...origin });

export const composeBed = defineStep({
  name: 'compose-bed',
  queue: 'music',
  title: 'Composing the music',
  input: z.object({
    ...slot,
    tone: z.enum(TONES),
    /** A style for a music provider, in place of the tone's. */
    tags: z.array(z.string()).optional(),
    seed: z.string(),
  }),
  output: bed,
});

export const importBed = defineStep({
  name: 'import-bed',
  queue: 'music',
  title: 'Checking your music',
  input: z.object({ ...slot, file: storedFile, backtime: z.boolean().optional() }),
  output: bed,
});

import { z } from 'zod';
import { customerProfile, MAX_PROFILES } from '../audience.ts';
import { defineStep } from '../step.ts';
import { origin } from './origin.ts';

export const sketchAudience = defineStep({
  name: 'sketch-audience',
  queue: 'text',
  title: 'Sketching the audience',
  input: z.object({ idea: z.string(), most: z.number() }),
  /** The likeliest customers come first. */
  output: z.object({ profiles: z.array(customerProfile).min(1).max(MAX_PROFILES), ...origin }),
});

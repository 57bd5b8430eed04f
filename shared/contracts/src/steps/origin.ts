import { z } from 'zod';

/** Fields of every result that a provider made: who made it, and any fallback or caveat to declare. */
export const origin = {
  provider: z.string(),
  model: z.string().optional(),
  warnings: z.array(z.string()),
};

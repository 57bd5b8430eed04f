import { z } from 'zod';
import { type Fault, kindOfStatus } from './faults.ts';
import { type Reply, readJson } from './request.ts';

const described = z.object({
  message: z.string(),
  type: z.unknown().optional(),
  code: z.unknown().optional(),
});
const bare = z.string().transform((message): z.infer<typeof described> => ({ message }));

/** OpenAI's shape, and what compatible servers make of it: an array, a string, FastAPI's `detail`. */
const errorBody = z.union([
  z.object({ error: z.union([described, bare]) }).transform(({ error }) => error),
  z.array(z.object({ error: described })).transform((errors) => errors[0]?.error),
  z.object({ detail: z.union([described, bare]) }).transform(({ detail }) => detail),
]);

export function openAiFault({ status, body }: Reply): Fault {
  const error = readJson(body, errorBody);
  // An empty account is a 429 like any other, but for its type.
  const spent = error?.type === 'insufficient_quota' || error?.code === 'insufficient_quota';
  return { kind: spent ? 'quota' : kindOfStatus(status), detail: error?.message ?? '' };
}

export function bearer(apiKey: string | undefined): Record<string, string> {
  return apiKey ? { authorization: `Bearer ${apiKey}` } : {};
}

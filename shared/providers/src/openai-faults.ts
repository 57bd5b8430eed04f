import { z } from 'zod';
import { type Fault, kindOfStatus } from './faults.ts';
import { isWebPage, type Reply, readJson } from './request.ts';

const described = z.object({
  message: z.string(),
  type: z.unknown().optional(),
  code: z.unknown().optional(),
  /** OpenRouter's word for what the model's own host said. */
  metadata: z.object({ raw: z.unknown() }).partial().nullish().catch(undefined),
});
const bare = z.string().transform((message): z.infer<typeof described> => ({ message }));

/** OpenAI's shape, and what compatible servers make of it: an array, a string, FastAPI's `detail`, no wrapper. */
const errorBody = z.union([
  z.object({ error: z.union([described, bare]) }).transform(({ error }) => error),
  z.array(z.object({ error: described })).transform((errors) => errors[0]?.error),
  z.object({ detail: z.union([described, bare]) }).transform(({ detail }) => detail),
  described,
]);

export function openAiFault({ status, body }: Reply): Fault {
  const error = readJson(body, errorBody);
  // An empty account is a 429 like any other, but for its type.
  const spent = error?.type === 'insufficient_quota' || error?.code === 'insufficient_quota';
  const raw = error?.metadata?.raw;
  const cause =
    typeof raw === 'string' ? (readJson(raw, errorBody)?.message ?? raw) : raw && JSON.stringify(raw);
  const detail = error ? [error.message, cause].filter(Boolean).join(': ') : asItCame(body);
  // Gemini answers a bad key with 400.
  const isKey = status === 400 && /API key not valid|pass a valid API key/i.test(detail);
  return { kind: spent ? 'quota' : isKey ? 'key' : kindOfStatus(status), detail };
}

/** For a complaint in plain text, or in a shape that we do not know. */
function asItCame(body: Buffer): string {
  const text = String(body.subarray(0, 4000));
  return isWebPage(body) || text.includes('\ufffd') || !/\p{L}/u.test(text) ? '' : text;
}

export function bearer(apiKey: string | undefined): Record<string, string> {
  return apiKey ? { authorization: `Bearer ${apiKey}` } : {};
}

import { z } from 'zod';
import { InputError } from './errors.ts';

const ID_RULE = 'must be text of 1 to 200 printable characters.';

/** Of a task, a context or a message, as a client may choose it. */
export const idParam = z.string(ID_RULE).regex(/^[^\p{Cc}\p{Cs}]{1,200}$/u, ID_RULE);

export function parseParams<Params>(schema: z.ZodType<Params>, params: unknown): Params {
  const parsed = schema.safeParse(params);
  if (!parsed.success) throw InputError.from(parsed.error.issues, 'params');
  return parsed.data;
}

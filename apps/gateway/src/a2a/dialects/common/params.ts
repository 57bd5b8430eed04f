import { idParam, optional } from '@backline/contracts';
import type { Upload } from '@backline/engine';
import { z } from 'zod';

export const id = idParam;

export const fields = z.record(z.string(), z.unknown(), 'must be an object.');
export const metadata = optional(fields);
export const historyLength = optional(z.int().min(0));

export const idParams = z.object({ id });
export const queryParams = idParams.extend({ historyLength });

export function parts<Part>(part: z.ZodType<Part>): z.ZodType<Part[]> {
  return z.array(part).min(1, 'must hold at least one part.').max(50);
}

export const fileName = optional(z.string().max(255));
export const mediaType = optional(
  z.string().regex(/^[\w.+-]{1,60}\/[\w.+-]{1,100}(;[ -~]{0,100})?$/, 'must be a media type.'),
);
export const base64 = z
  .string()
  .refine((text) => !/[^\w+/=\s-]/.test(text), 'must be base64.')
  .transform((text) => Buffer.from(text, 'base64'));

/** The `file` of a part, as every generation before 1.0 writes it. */
export const file = z
  .object({ name: fileName, mimeType: mediaType, bytes: base64.nullish(), uri: optional(z.string()) })
  .transform(({ name, mimeType, bytes, uri }, context): Upload => {
    const content = bytes?.length ? bytes : (uri ?? bytes ?? undefined);
    if (content === undefined) context.addIssue('needs its bytes in base64, or its uri.');
    return { name, mediaType: mimeType, content: content ?? '' };
  });

/** These become headers of the webhook's calls. */
export const headerValue = z
  .string()
  .regex(/^[ -~]{1,4000}$/, 'must be printable ASCII, up to 4000 characters.');
export const authScheme = z.string().regex(/^[\w.-]{1,50}$/, 'must be one word, such as Bearer.');

/** A webhook, as every generation before 1.0 writes it. */
export const pushConfig = z.object({
  id: optional(id),
  url: z.string(),
  token: optional(headerValue),
  authentication: optional(
    z.object({ schemes: z.array(authScheme).max(10), credentials: optional(headerValue) }),
  ),
});
export type PushConfig = z.output<typeof pushConfig>;

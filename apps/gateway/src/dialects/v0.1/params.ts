import type { Part } from '@backline/contracts';
import type { Upload } from '@backline/engine';
import { z } from 'zod';

// Clients generated from the 0.1 schema write null for whatever they leave out.
function optional<Schema extends z.ZodType>(schema: Schema): z.ZodType<z.output<Schema> | undefined> {
  return schema
    .nullish()
    .transform((value) => value ?? undefined)
    .optional();
}

const ID_RULE = 'must be text of 1 to 200 printable characters.';
const id = z.string(ID_RULE).regex(/^[^\p{Cc}\p{Cs}]{1,200}$/u, ID_RULE);
const fields = z.record(z.string(), z.unknown(), 'must be an object.');
const metadata = optional(fields);

const BYTES_RULE = "must hold the file's content in base64. Files are not fetched from a uri.";
const upload = z
  .object({
    name: optional(z.string().max(255)),
    mimeType: optional(
      z.string().regex(/^[\w.+-]{1,60}\/[\w.+-]{1,100}(;[ -~]{0,100})?$/, 'must be a media type.'),
    ),
    bytes: z.string(BYTES_RULE).refine((text) => !/[^\w+/=\s-]/.test(text), BYTES_RULE),
  })
  .transform(
    ({ name = 'file', mimeType = 'application/octet-stream', bytes }): Upload => ({
      name,
      mediaType: mimeType,
      bytes: Buffer.from(bytes, 'base64'),
    }),
  );

const part: z.ZodType<Part<Upload>> = z.discriminatedUnion(
  'type',
  [
    z.object({ type: z.literal('text'), text: z.string(), metadata }),
    z.object({ type: z.literal('data'), data: fields, metadata }),
    z.object({ type: z.literal('file'), file: upload, metadata }),
  ],
  'must be text, data or file.',
);

export const idParams = z.object({ id });

export const queryParams = idParams.extend({ historyLength: optional(z.int().min(0)) });

export const sendParams = queryParams.extend({
  id: optional(id),
  sessionId: optional(id),
  message: z.object({
    role: z.literal('user', 'must be user.'),
    parts: z.array(part).min(1, 'must hold at least one part.').max(50),
    metadata,
  }),
  pushNotification: optional(fields),
  metadata,
});

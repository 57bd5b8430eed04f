import { optional, type Part } from '@backline/contracts';
import type { Upload } from '@backline/engine';
import { z } from 'zod';
import { fields, file, id, idParams, metadata, parts, pushConfig, queryParams } from '../common/params.ts';

export const part: z.ZodType<Part<Upload>> = z.discriminatedUnion(
  'type',
  [
    z.object({ type: z.literal('text'), text: z.string(), metadata }),
    z.object({ type: z.literal('data'), data: fields, metadata }),
    z.object({ type: z.literal('file'), file, metadata }),
  ],
  'must be text, data or file.',
);

export const sendParams = queryParams.extend({
  id: optional(id),
  sessionId: optional(id),
  message: z.object({ role: z.literal('user', 'must be user.'), parts: parts(part), metadata }),
  pushNotification: optional(pushConfig),
  metadata,
});

export const setPushParams = idParams.extend({ pushNotificationConfig: pushConfig });

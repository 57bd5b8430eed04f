import { optional, TASK_STATES } from '@backline/contracts';
import { z } from 'zod';
import { headerValue, id, metadata, parts } from '../common/params.ts';
import { part } from '../v0.1/params.ts';

/** Unknown types are kept and match nothing: their own clients ask for some that were never sent. */
export const eventTypes = z.array(z.string().max(50)).max(20);

export const sendParams = z.object({
  id: optional(id),
  sessionId: optional(id),
  message: z.object({ parts: parts(part), metadata }),
  metadata,
  taskType: optional(z.string().max(50)),
  notification: optional(
    z.object({
      mode: optional(z.enum(['sse', 'webhook'])),
      url: optional(z.string()),
      token: optional(headerValue),
      eventTypes: optional(eventTypes),
    }),
  ),
});
export type SendParams = z.output<typeof sendParams>;

/** Their manual promises this route without giving its body, so both of their names for the URL work. */
export const registration = z
  .object({
    url: optional(z.string()),
    webhookUrl: optional(z.string()),
    token: optional(headerValue),
    eventTypes: optional(eventTypes),
  })
  .transform(({ url, webhookUrl, ...rest }) => ({ url: url ?? webhookUrl ?? '', ...rest }));

export const streamQuery = z.object({
  eventTypes: optional(z.preprocess((value) => String(value).split(','), eventTypes)),
});

export const listQuery = z.object({
  session_id: optional(id),
  state: optional(z.preprocess((value) => (value === 'cancelled' ? 'canceled' : value), z.enum(TASK_STATES))),
  limit: optional(z.coerce.number().int().min(1).max(1000)),
});

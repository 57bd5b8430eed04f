import { optional } from '@backline/contracts';
import { z } from 'zod';
import { historyLength, id, idParams, metadata, parts, pushConfig } from '../common/params.ts';
import { part as partOf01 } from '../v0.1/params.ts';

/** A part differs from 0.1's only in the name of its tag, and early 0.2 clients kept the old name. */
const part = z.preprocess(
  (value) =>
    typeof value === 'object' && value !== null && 'kind' in value ? { ...value, type: value.kind } : value,
  partOf01,
);

export const sendParams = z.object({
  message: z.object({
    kind: optional(z.literal('message')),
    messageId: id,
    role: z.literal('user', 'must be user.'),
    parts: parts(part),
    taskId: optional(id),
    contextId: optional(id),
    metadata,
  }),
  configuration: optional(
    z.object({
      blocking: optional(z.boolean()),
      historyLength,
      pushNotificationConfig: optional(pushConfig),
    }),
  ),
  metadata,
});
export type SendParams = z.output<typeof sendParams>;

export const setPushParams = z.object({ taskId: id, pushNotificationConfig: pushConfig });
export const getPushParams = idParams.extend({ pushNotificationConfigId: optional(id) });
export const deletePushParams = idParams.extend({ pushNotificationConfigId: id });

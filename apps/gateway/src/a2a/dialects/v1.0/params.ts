import { TaskState as WireState } from '@a2a-js/sdk';
import { optional, type Part } from '@backline/contracts';
import type { Upload } from '@backline/engine';
import { z } from 'zod';
import {
  authScheme,
  base64,
  fields,
  fileName,
  headerValue,
  id,
  mediaType,
  metadata,
  parts,
} from '../common/params.ts';

// The SDK's own readers coerce or drop whatever they do not understand, so requests are read here.

/** No field's name is as long, and a stranger's may be megabytes. */
const LONGEST_NAME = 60;

/** Protobuf's JSON allows a field under its snake_case name too. */
function proto<Shape extends z.ZodRawShape>(shape: Shape): z.ZodType<z.output<z.ZodObject<Shape>>> {
  const camel = (name: string): string =>
    name.slice(0, LONGEST_NAME).replace(/_([a-z])/g, (_, letter: string) => letter.toUpperCase());
  return z.preprocess((value) => {
    const given = fields.safeParse(value).data;
    return given
      ? Object.fromEntries(Object.entries(given).map(([name, item]) => [camel(name), item]))
      : value;
  }, z.object(shape));
}

/** It also allows numbers as text, as a query string has them. */
function integer(min: number, max = 2 ** 31 - 1): z.ZodType<number> {
  return z.preprocess(
    (value) => (typeof value === 'string' ? Number(value) : value),
    z.int().min(min).max(max),
  );
}

const flag = optional(z.union([z.boolean(), z.stringbool()]));
const historyLength = optional(integer(0));

const part = proto({
  text: z.string().nullish(),
  raw: optional(base64),
  url: optional(z.string()),
  data: optional(fields),
  filename: fileName,
  mediaType,
  metadata,
}).transform(({ text, raw, url, data, filename: name, mediaType, metadata }, context): Part<Upload> => {
  if ([text, raw, url, data].filter((content) => content !== undefined && content !== null).length !== 1) {
    context.addIssue('must have exactly one of text, raw, url and data.');
  }
  const content = raw ?? url;
  if (content !== undefined) return { type: 'file', file: { name, mediaType, content }, metadata };
  return data ? { type: 'data', data, metadata } : { type: 'text', text: text ?? '', metadata };
});

const pushFields = {
  id: optional(id),
  url: z.string(),
  token: optional(headerValue),
  authentication: optional(
    z
      .object({ scheme: authScheme, credentials: optional(headerValue) })
      .transform(({ scheme, credentials }) => ({ schemes: [scheme], credentials })),
  ),
};

export const sendParams = proto({
  message: proto({
    messageId: id,
    role: z.literal(['ROLE_USER', 1], 'must be ROLE_USER.'),
    parts: parts(part),
    taskId: optional(id),
    contextId: optional(id),
    metadata,
  }),
  configuration: optional(
    proto({
      returnImmediately: flag,
      historyLength,
      taskPushNotificationConfig: optional(proto(pushFields)),
    }),
  ),
  metadata,
});
export type SendParams = z.output<typeof sendParams>;

export const getParams = proto({ id, historyLength });

const STATE_RULE = 'must be a task state, such as TASK_STATE_WORKING.';
const state = z.preprocess(
  (value) =>
    typeof value === 'string' && value.startsWith('TASK_STATE_')
      ? (WireState[value as keyof typeof WireState] ?? value)
      : value,
  z.enum(WireState, STATE_RULE).refine((value) => value !== WireState.UNRECOGNIZED, STATE_RULE),
);

export const listParams = proto({
  contextId: optional(id),
  status: optional(state),
  pageSize: optional(integer(1, 100)),
  pageToken: optional(z.string()),
  historyLength,
  statusTimestampAfter: optional(
    z.iso
      .datetime({ offset: true })
      .refine((time) => time >= '1000', 'is too early.')
      .transform((time) => new Date(time)),
  ),
  includeArtifacts: flag,
}).default({});

export const createPushParams = proto({ taskId: id, ...pushFields });
export const onePushParams = proto({ taskId: id, id });
export const listPushParams = proto({
  taskId: id,
  pageSize: optional(integer(0)),
  pageToken: optional(integer(0)),
});

import type { Attempt, Subscription } from '@backline/engine';
import { z } from 'zod';
import { tasksOf } from '../../a2a/call.ts';
import { id } from '../../a2a/dialects/common/params.ts';
import type { GatewayContext } from '../../context.ts';
import type { Api } from '../api.ts';
import { limit } from '../schemas.ts';

const tags = ['Webhooks'];
const ofTask = z.object({ task: id });
const ofWebhook = ofTask.extend({ webhook: id });

export const webhookBody = z.object({
  id: z.string(),
  url: z.string(),
  format: z.string(),
  state: z.enum(['active', 'gone', 'expired']),
  delivered_through: z.int(),
  next_attempt_at: z.iso.datetime().nullable(),
});

export const attemptBody = z.object({
  webhook_id: z.string(),
  event_id: z.int(),
  at: z.iso.datetime(),
  duration_ms: z.int(),
  outcome: z.enum(['delivered', 'failed', 'gone']),
  http_status: z.int().nullable(),
  error: z.string().nullable(),
});

export type AttemptBody = z.output<typeof attemptBody>;

/** What A2A has no method for: seeing how a task's webhooks fare, and sending them again. */
export function webhookRoutes(api: Api, context: GatewayContext): void {
  api.get(
    '/tasks/:task/webhooks',
    {
      schema: {
        tags,
        summary: "A task's webhooks, of which there are ten at most",
        params: ofTask,
        response: { 200: z.object({ webhooks: z.array(webhookBody) }) },
      },
    },
    async (request) => {
      const webhooks = await tasksOf(context, request).webhooks(request.params.task);
      return { webhooks: (await webhooks.list()).map(writeSubscription) };
    },
  );

  api.get(
    '/tasks/:task/webhooks/:webhook/attempts',
    {
      schema: {
        tags,
        summary: 'Its latest attempts',
        params: ofWebhook,
        querystring: z.object({ limit: limit.default(100) }),
        response: { 200: z.object({ attempts: z.array(attemptBody) }) },
      },
    },
    async (request) => {
      const webhooks = await tasksOf(context, request).webhooks(request.params.task);
      return {
        attempts: (await webhooks.attempts(request.params.webhook, request.query.limit)).map(writeAttempt),
      };
    },
  );

  api.post(
    '/tasks/:task/webhooks/:webhook/replay',
    {
      schema: {
        tags,
        summary: 'Deliver again',
        params: ofWebhook,
        body: z.object({ from_event: z.int().min(1).optional() }),
        response: { 202: webhookBody },
      },
    },
    async (request, reply) => {
      const webhooks = await tasksOf(context, request).webhooks(request.params.task);
      return reply
        .code(202)
        .send(writeSubscription(await webhooks.replay(request.params.webhook, request.body.from_event)));
    },
  );
}

export function writeSubscription({
  webhook,
  state,
  cursor,
  dueAt,
}: Subscription): z.output<typeof webhookBody> {
  const { id, url, format } = webhook;
  return { id, url, format, state, delivered_through: cursor, next_attempt_at: dueAt?.toISOString() ?? null };
}

export function writeAttempt({
  deliveryId,
  eventId,
  at,
  durationMs,
  outcome,
  httpStatus,
  error,
}: Attempt): AttemptBody {
  return {
    webhook_id: deliveryId,
    event_id: eventId,
    at: at.toISOString(),
    duration_ms: durationMs,
    outcome,
    http_status: httpStatus,
    error,
  };
}

import type { Attempt, Subscription } from '@backline/engine';
import type { FastifyInstance, FastifyRequest } from 'fastify';
import { z } from 'zod';
import { tasksOf } from '../call.ts';
import { id } from '../dialects/common/params.ts';
import { parseParams } from '../method.ts';
import { httpStatusOf, toRpcError } from '../rpc-error.ts';
import { httpError, type Site } from '../site.ts';

const ofTask = z.object({ task: id });
const ofWebhook = ofTask.extend({ webhook: id });
const attemptsQuery = z.object({ limit: z.coerce.number().int().min(1).max(1000).default(100) });
const replayBody = z.object({ from_event: z.int().min(1).optional() }).default({});

/** What A2A has no method for: seeing how a task's webhooks fare, and sending them again. */
export function serveWebhooks(app: FastifyInstance, site: Site): void {
  function route(
    method: 'GET' | 'POST',
    path: string,
    status: number,
    run: (request: FastifyRequest) => Promise<object>,
  ): void {
    app.route({
      method,
      url: `/api/v1/tasks/:task/webhooks${path}`,
      async handler(request, reply) {
        try {
          return reply.code(status).send(await run(request));
        } catch (error) {
          const refused = toRpcError(error, request.log);
          return httpError(reply, httpStatusOf(refused), refused.message);
        }
      },
    });
  }

  route('GET', '', 200, async (request) => {
    const webhooks = await tasksOf(site, request).webhooks(parseParams(ofTask, request.params).task);
    return { webhooks: (await webhooks.list()).map(writeSubscription) };
  });
  route('GET', '/:webhook/attempts', 200, async (request) => {
    const { task, webhook } = parseParams(ofWebhook, request.params);
    const { limit } = parseParams(attemptsQuery, request.query);
    const webhooks = await tasksOf(site, request).webhooks(task);
    return { attempts: (await webhooks.attempts(webhook, limit)).map(writeAttempt) };
  });
  route('POST', '/:webhook/replay', 202, async (request) => {
    const { task, webhook } = parseParams(ofWebhook, request.params);
    const { from_event } = parseParams(replayBody, request.body);
    const webhooks = await tasksOf(site, request).webhooks(task);
    return writeSubscription(await webhooks.replay(webhook, from_event));
  });
}

function writeSubscription({ webhook, state, cursor, dueAt }: Subscription): object {
  return {
    id: webhook.id,
    url: webhook.url,
    format: webhook.format,
    state,
    delivered_through: cursor,
    next_attempt_at: dueAt,
  };
}

function writeAttempt({ deliveryId, eventId, at, durationMs, outcome, httpStatus, error }: Attempt): object {
  return {
    webhook_id: deliveryId,
    event_id: eventId,
    at,
    duration_ms: durationMs,
    outcome,
    http_status: httpStatus,
    error,
  };
}

import { findAnyTask, listAllWebhooks, type Tasks } from '@backline/engine';
import type { FastifyRequest } from 'fastify';
import { z } from 'zod';
import { id } from '../../a2a/dialects/common/params.ts';
import type { GatewayContext } from '../../context.ts';
import { tasksOfOwner } from '../../ops/retry.ts';
import type { Api } from '../api.ts';
import { limit } from '../schemas.ts';
import { attemptBody, webhookBody, writeAttempt, writeSubscription } from '../tasks/webhooks.ts';
import { ofAnyTask } from './owners-tasks.ts';

const tags = ['Operations'];
const config = { staffOnly: true };
const ofWebhook = ofAnyTask.extend({ webhook: id });

const ownedWebhookBody = webhookBody.extend({ task_key: z.string(), task_id: z.string(), failures: z.int() });

export type OwnedWebhookBody = z.output<typeof ownedWebhookBody>;

export function ownersWebhookRoutes(api: Api, context: GatewayContext): void {
  const { db } = context.engine;

  api.get(
    '/admin/webhooks',
    {
      config,
      schema: {
        tags,
        summary: "Every owner's newest webhooks",
        querystring: z.object({
          troubled: z.stringbool().default(false).describe('Only those that fail, or were given up'),
          limit: limit.default(50),
        }),
        response: {
          200: z.object({
            webhooks: z.array(ownedWebhookBody),
          }),
        },
      },
    },
    async ({ query }) => ({
      webhooks: (await listAllWebhooks(db, query.troubled, query.limit)).map(({ subscription, task }) => ({
        ...writeSubscription(subscription),
        // A webhook's path and query often hold its owner's secret.
        url: new URL(subscription.webhook.url).origin,
        task_key: task.key,
        task_id: task.id,
        failures: subscription.failures,
      })),
    }),
  );

  async function webhooksIn(request: FastifyRequest, keyOrId: string): ReturnType<Tasks['webhooks']> {
    const task = await findAnyTask(db, keyOrId);
    return (await tasksOfOwner(context, request, task)).webhooks(task.id);
  }

  api.get(
    '/admin/tasks/:task/webhooks/:webhook/attempts',
    {
      config,
      schema: {
        tags,
        summary: "A webhook's latest attempts",
        params: ofWebhook,
        response: { 200: z.object({ attempts: z.array(attemptBody) }) },
      },
    },
    async (request) => ({
      attempts: (
        await (await webhooksIn(request, request.params.task)).attempts(request.params.webhook, 100)
      ).map(writeAttempt),
    }),
  );

  api.post(
    '/admin/tasks/:task/webhooks/:webhook/replay',
    {
      config,
      schema: {
        tags,
        summary: 'Deliver what a webhook is owed, or else its last event again',
        params: ofWebhook,
        response: { 202: z.object({}) },
      },
    },
    async (request, reply) => {
      await (await webhooksIn(request, request.params.task)).replay(request.params.webhook);
      return reply.code(202).send({});
    },
  );
}

import { TASK_STATES, type Task } from '@backline/contracts';
import type { TaskRow } from '@backline/database';
import {
  findAnyTask,
  listAllTasks,
  listAllWebhooks,
  loadSnapshots,
  logOf,
  readOverview,
  type Tasks,
} from '@backline/engine';
import type { FastifyRequest } from 'fastify';
import { z } from 'zod';
import { id } from '../dialects/common/params.ts';
import { retryTask, tasksOfOwner } from '../operating/retry.ts';
import type { Site } from '../site.ts';
import type { Api } from './api.ts';
import { limit, nextPage } from './schemas.ts';
import { attemptBody, webhookBody, writeAttempt, writeSubscription } from './webhooks.ts';

const tags = ['Operations'];
const config = { staffOnly: true };
const params = z.object({ task: id.describe("The task's key, or the id that its client knows") });
const ofWebhook = params.extend({ webhook: id });

const taskBody = z
  .object({
    key: z.string().describe('Unique across owners'),
    id: z.string(),
    owner: z.string().describe("A business's id, or a service's name"),
    agent: z.string(),
    state: z.enum(TASK_STATES),
    message: z.string().nullable().describe('Progress, a question, the summary, or why it failed'),
    revises: z.string().nullable(),
    created_at: z.iso.datetime(),
    updated_at: z.iso.datetime(),
  })
  .meta({ id: 'Task' });

const taskDetail = taskBody.extend({
  input: z.record(z.string(), z.unknown()),
  events: z.array(
    z.object({
      id: z.int(),
      at: z.iso.datetime(),
      state: z.enum([...TASK_STATES, 'artifact']),
      text: z.string(),
    }),
  ),
});

const overviewBody = z.object({
  queues: z.array(
    z.object({
      name: z.string(),
      jobs: z.object({
        waiting: z.int(),
        active: z.int(),
        delayed: z.int(),
        waiting_for_steps: z.int(),
        failed: z.int(),
      }),
      age_seconds: z.number().describe('How long the job that is next in line has waited'),
      workers: z.int(),
    }),
  ),
  processes: z.array(
    z.object({
      id: z.string(),
      host: z.string(),
      pid: z.int(),
      version: z.string(),
      queues: z.array(z.string()).readonly(),
      started_at: z.iso.datetime(),
    }),
  ),
  backlog: z.object({ tasks: z.int(), age_seconds: z.number() }),
  webhooks: z.object({ owed: z.int(), failing: z.int(), age_seconds: z.number() }),
});

const ownedWebhookBody = webhookBody.extend({ task_key: z.string(), task_id: z.string(), failures: z.int() });

export type OwnedWebhookBody = z.output<typeof ownedWebhookBody>;
export type TaskBody = z.output<typeof taskBody>;
export type TaskDetail = z.output<typeof taskDetail>;
export type OverviewBody = z.output<typeof overviewBody>;

function writeTask(
  { key, id, owner, agent, state, revises, createdAt, updatedAt }: TaskRow,
  task: Task | undefined,
): TaskBody {
  const message = task?.status.text ?? null;
  return {
    key,
    id,
    owner,
    agent,
    state,
    message,
    revises,
    created_at: createdAt.toISOString(),
    updated_at: updatedAt.toISOString(),
  };
}

export function operationRoutes(api: Api, site: Site): void {
  const { engine } = site;
  const { db } = engine;

  async function writeTasks(rows: TaskRow[]): Promise<TaskBody[]> {
    const snapshots = await loadSnapshots(db, rows);
    return rows.map((row) =>
      writeTask(
        row,
        snapshots.find(({ key }) => key === row.key),
      ),
    );
  }

  async function writeDetail(keyOrId: string): Promise<TaskDetail> {
    const row = await findAnyTask(db, keyOrId);
    const events = (await logOf(db, row)).map(({ id, at, ...change }) =>
      change.type === 'status'
        ? { id, at, state: change.state, text: change.text ?? '' }
        : { id, at, state: change.type, text: change.artifact.name },
    );
    return { ...writeTask(row, (await loadSnapshots(db, [row]))[0]), input: row.fields, events };
  }

  api.get(
    '/admin/overview',
    { config, schema: { tags, summary: 'Queues, processes and backlogs', response: { 200: overviewBody } } },
    async () => {
      const { queues, processes, backlog, webhooks } = await readOverview(engine, site.queueNames);
      return {
        queues: queues.map(({ jobs, ...queue }) => ({
          ...queue,
          jobs: { ...jobs, waiting_for_steps: jobs.waitingForSteps },
          age_seconds: queue.nextAgeSeconds,
        })),
        processes: processes.map((process) => ({ ...process, started_at: process.startedAt.toISOString() })),
        backlog: { ...backlog, age_seconds: backlog.oldestSeconds },
        webhooks: { ...webhooks, age_seconds: webhooks.oldestSeconds },
      };
    },
  );

  api.get(
    '/admin/tasks',
    {
      config,
      schema: {
        tags,
        summary: "Every owner's tasks, most recently changed first",
        querystring: z.object({
          state: z.enum(TASK_STATES, `must be one of: ${TASK_STATES.join(', ')}.`).optional(),
          agent: id.optional(),
          owner: id.optional(),
          limit: limit.default(50),
          page_token: z.string().optional(),
        }),
        response: { 200: z.object({ tasks: z.array(taskBody), ...nextPage }) },
      },
    },
    async ({ query: { limit: pageSize, page_token: pageToken, ...filter } }) => {
      const { rows, nextPageToken } = await listAllTasks(db, { ...filter, pageSize, pageToken });
      return { tasks: await writeTasks(rows), next_page_token: nextPageToken ?? null };
    },
  );

  api.get(
    '/admin/tasks/:task',
    {
      config,
      schema: { tags, summary: 'A task, with its input and its log', params, response: { 200: taskDetail } },
    },
    (request) => writeDetail(request.params.task),
  );

  api.post(
    '/admin/tasks/:task/retry',
    {
      config,
      schema: {
        tags,
        summary: 'Retry a failed or canceled task, as a new one that keeps its finished steps',
        params,
        response: { 202: taskDetail },
      },
    },
    async (request, reply) => {
      const retry = await retryTask(site, request, await findAnyTask(db, request.params.task));
      return reply.code(202).send(await writeDetail(retry.key));
    },
  );

  api.post(
    '/admin/tasks/:task/cancel',
    { config, schema: { tags, summary: 'Cancel a task', params, response: { 200: taskDetail } } },
    async (request) => {
      const task = await findAnyTask(db, request.params.task);
      await (await tasksOfOwner(site, request, task)).cancel(task.id);
      return writeDetail(task.key);
    },
  );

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
    return (await tasksOfOwner(site, request, task)).webhooks(task.id);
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

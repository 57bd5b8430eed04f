import { readTaskSpend } from '@backline/accounts';
import { TASK_STATES, type Task } from '@backline/contracts';
import type { TaskRow } from '@backline/database';
import { findAnyTask, listAllTasks, loadSnapshots, logOf, withSnapshots } from '@backline/engine';
import { z } from 'zod';
import { id } from '../../a2a/dialects/common/params.ts';
import type { GatewayContext } from '../../context.ts';
import { retryTask, tasksOfOwner } from '../../ops/retry.ts';
import type { Api } from '../api.ts';
import { nextPage, taskFilter } from '../schemas.ts';

const tags = ['Operations'];
const config = { staffOnly: true };
export const ofAnyTask = z.object({ task: id.describe("The task's key, or the id that its client knows") });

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
  spent_dollars: z.number().describe('At providers'),
  events: z.array(
    z.object({
      id: z.int(),
      at: z.iso.datetime(),
      state: z.enum([...TASK_STATES, 'artifact']),
      text: z.string(),
    }),
  ),
});

export type TaskBody = z.output<typeof taskBody>;
export type TaskDetail = z.output<typeof taskDetail>;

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

export function ownersTaskRoutes(api: Api, context: GatewayContext): void {
  const { db } = context.engine;

  async function writeDetail(keyOrId: string): Promise<TaskDetail> {
    const row = await findAnyTask(db, keyOrId);
    const events = (await logOf(db, row)).map(({ id, at, ...change }) =>
      change.type === 'status'
        ? { id, at, state: change.state, text: change.text ?? '' }
        : { id, at, state: change.type, text: change.artifact.name },
    );
    const spent_dollars = (await readTaskSpend(db, row))?.dollars ?? 0;
    return {
      ...writeTask(row, (await loadSnapshots(db, [row]))[0]),
      input: row.fields,
      spent_dollars,
      events,
    };
  }

  api.get(
    '/admin/tasks',
    {
      config,
      schema: {
        tags,
        summary: "Every owner's tasks, most recently changed first",
        querystring: taskFilter.extend({ owner: id.optional() }),
        response: { 200: z.object({ tasks: z.array(taskBody), ...nextPage }) },
      },
    },
    async ({ query: { limit: pageSize, page_token: pageToken, ...filter } }) => {
      const { rows, nextPageToken } = await listAllTasks(db, { ...filter, pageSize, pageToken });
      const listed = await withSnapshots(
        db,
        rows.map((row) => ({ row })),
      );
      return {
        tasks: listed.map(({ row, task }) => writeTask(row, task)),
        next_page_token: nextPageToken ?? null,
      };
    },
  );

  api.get(
    '/admin/tasks/:task',
    {
      config,
      schema: {
        tags,
        summary: 'A task, with its input and its log',
        params: ofAnyTask,
        response: { 200: taskDetail },
      },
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
        params: ofAnyTask,
        response: { 202: taskDetail },
      },
    },
    async (request, reply) => {
      const retry = await retryTask(context, request, await findAnyTask(db, request.params.task));
      return reply.code(202).send(await writeDetail(retry.key));
    },
  );

  api.post(
    '/admin/tasks/:task/cancel',
    {
      config,
      schema: {
        tags,
        summary: 'Cancel a task, and refund it',
        params: ofAnyTask,
        response: { 200: taskDetail },
      },
    },
    async (request) => {
      const task = await findAnyTask(db, request.params.task);
      await (await tasksOfOwner(context, request, task)).cancel(task.id, { refund: true });
      return writeDetail(task.key);
    },
  );
}

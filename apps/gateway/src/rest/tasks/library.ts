import { readVersions, type Versions } from '@backline/ads';
import { RefusedError, shorten, TASK_STATES, type Task } from '@backline/contracts';
import type { TaskRow } from '@backline/database';
import { deleteTask, findTask, searchTasks, withSnapshots } from '@backline/engine';
import { z } from 'zod';
import { tasksOf } from '../../a2a/call.ts';
import { id } from '../../a2a/dialects/common/params.ts';
import type { GatewayContext } from '../../context.ts';
import type { Api } from '../api.ts';
import { nextPage, noContent, taskFilter } from '../schemas.ts';

const tags = ['Tasks'];
const TITLE_FIELDS = ['name', 'title', 'business', 'idea', 'prompt', 'brief'];

const workBody = z
  .object({
    id: z.string().describe('Its id over A2A'),
    agent: z.string(),
    title: z.string().nullable().describe('From its report or its input'),
    business: z.string().nullable().describe('Who it advertises'),
    state: z.enum(TASK_STATES),
    message: z.string().nullable().describe('Progress, a question, the summary, or why it failed'),
    is_revision: z.boolean(),
    network_active: z.boolean().describe('It is an ad that is on the network'),
    is_superseded: z.boolean().describe('It is an ad from which a later one was made'),
    created_at: z.iso.datetime(),
    updated_at: z.iso.datetime(),
  })
  .meta({ id: 'Work' });

const workDetail = workBody.extend({
  input: z
    .record(z.string(), z.unknown())
    .describe('With what it inherited, and the answers to its questions'),
  uploads: z.record(z.string(), z.string()).describe('The names of the files that it was given, by field'),
  revises: z.string().nullable(),
  last_event: z.int(),
});

export type WorkBody = z.output<typeof workBody>;
export type WorkDetail = z.output<typeof workDetail>;

function writeWork(row: TaskRow, { artifacts, status }: Task, versions: Versions | undefined): WorkBody {
  const report = artifacts.find(({ name }) => name === 'report')?.parts[0];
  const known = { ...row.fields, ...(report?.type === 'data' && report.data) };
  const firstText = (fields: string[]): string | null => {
    const found = fields.map((field) => known[field]).find((value) => typeof value === 'string' && value);
    return typeof found === 'string' ? shorten(found, 120) : null;
  };
  return {
    id: row.id,
    agent: row.agent,
    title: firstText(TITLE_FIELDS),
    business: firstText(['business']),
    state: status.state,
    message: status.text ?? null,
    is_revision: row.lineage !== null,
    network_active: versions?.networkActive ?? false,
    is_superseded: Boolean(versions?.supersededBy),
    created_at: row.createdAt.toISOString(),
    updated_at: row.updatedAt.toISOString(),
  };
}

/** What A2A has no method for: searching across agents, reading a task's input as its agent got it, and deleting one. */
export function libraryRoutes(api: Api, context: GatewayContext): void {
  const { db } = context.engine;

  api.get(
    '/tasks',
    {
      schema: {
        tags,
        summary: 'Search your tasks of every agent, most recently changed first',
        querystring: taskFilter.extend({
          q: z
            .string('must be text.')
            .max(200, 'may have 200 characters at most.')
            .optional()
            .describe("Words that must all be in the task's input or its latest message"),
        }),
        response: { 200: z.object({ tasks: z.array(workBody), ...nextPage }) },
      },
    },
    async ({ scope, query: { q: text, limit: pageSize, page_token: pageToken, agent, state } }) => {
      const search = { text, agent, state, pageSize, pageToken };
      const { rows, nextPageToken } = await searchTasks(db, scope.owner, search);
      const listed = await withSnapshots(
        db,
        rows.map((row) => ({ row })),
      );
      const versions = await readVersions(db, rows);
      return {
        tasks: listed.map(({ row, task }) => writeWork(row, task, versions.get(row.key))),
        next_page_token: nextPageToken ?? null,
      };
    },
  );

  api.get(
    '/tasks/:task',
    {
      schema: {
        tags,
        summary: 'A task of yours, with its input',
        params: z.object({ task: id }),
        response: { 200: workDetail },
      },
    },
    async (request) => {
      const task = await tasksOf(context, request).get(request.params.task);
      const row = await findTask(db, task.key);
      if (!row) throw new RefusedError('missing', 'This task has just been deleted.');
      const revised = row.revises === null ? undefined : await findTask(db, row.revises);
      return {
        ...writeWork(row, task, (await readVersions(db, [row])).get(row.key)),
        input: row.fields,
        uploads: Object.fromEntries(Object.entries(row.files).map(([field, { name }]) => [field, name])),
        revises: revised?.id ?? null,
        last_event: task.lastEvent,
      };
    },
  );

  api.delete(
    '/tasks/:task',
    {
      schema: {
        tags,
        summary: 'Delete a task of yours that has ended, and its files',
        params: z.object({ task: id }),
        response: { 204: noContent },
      },
    },
    async (request, reply) => {
      const row = await findTask(db, (await tasksOf(context, request).get(request.params.task)).key);
      if (row) await deleteTask(context.engine, row);
      return reply.code(204).send();
    },
  );
}

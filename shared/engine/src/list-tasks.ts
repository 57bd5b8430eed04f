import { type Agent, InputError, type Task, type TaskState } from '@backline/contracts';
import { type Queries, tasks } from '@backline/database';
import { and, desc, eq, gte, inArray, type SQL, sql } from 'drizzle-orm';
import { loadSnapshots, ofAgent } from './task-records.ts';

export interface TaskFilter {
  agent: Agent;
  contextId?: string;
  states?: TaskState[];
  changedSince?: Date;
  pageSize: number;
  pageToken?: string;
}

export interface TaskPage {
  tasks: Task[];
  /** Of all the pages. */
  total: number;
  nextPageToken: string | undefined;
}

/** One owner's tasks, most recently changed first. */
export async function listTasks(db: Queries, owner: string, filter: TaskFilter): Promise<TaskPage> {
  const { agent, contextId, states, changedSince, pageSize, pageToken } = filter;
  const matching = and(
    eq(tasks.owner, owner),
    ofAgent(agent),
    contextId === undefined ? undefined : eq(tasks.contextId, contextId),
    states && inArray(tasks.state, states),
    changedSince && gte(tasks.updatedAt, changedSince),
  );
  const found = await db
    .select()
    .from(tasks)
    .where(and(matching, pageToken ? after(pageToken) : undefined))
    .orderBy(desc(tasks.updatedAt), desc(tasks.key))
    .limit(pageSize + 1);
  const rows = found.slice(0, pageSize);
  const last = found.length > pageSize ? rows.at(-1) : undefined;
  return {
    tasks: await loadSnapshots(db, rows),
    total: await db.$count(tasks, matching),
    nextPageToken: last && Buffer.from(`${last.updatedAt.getTime()} ${last.key}`).toString('base64url'),
  };
}

/** A token is a position, not a count, so tasks that arrive between pages shift nothing. */
function after(pageToken: string): SQL {
  const position = /^(\d{13}) ([\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12})$/;
  const [, time, key] = position.exec(Buffer.from(pageToken, 'base64url').toString()) ?? [];
  if (!key) throw InputError.of('pageToken', 'is not one that a listing gave. Leave it out to start again.');
  return sql`(${tasks.updatedAt}, ${tasks.key}) < (${new Date(Number(time)).toISOString()}, ${key})`;
}

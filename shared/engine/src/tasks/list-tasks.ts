import { type Agent, InputError, type Task, type TaskState } from '@backline/contracts';
import { type Queries, type TaskRow, tallies, tasks, theRow } from '@backline/database';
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
  const { agent, contextId, states, changedSince } = filter;
  const matching = and(
    eq(tasks.owner, owner),
    ofAgent(agent),
    contextId === undefined ? undefined : eq(tasks.contextId, contextId),
    states && inArray(tasks.state, states),
    changedSince && gte(tasks.updatedAt, changedSince),
  );
  const { rows, nextPageToken } = await readTaskPage(db, matching, filter);
  return {
    tasks: await loadSnapshots(db, rows),
    total:
      contextId === undefined && !changedSince
        ? await countAll(db, owner, filter)
        : await db.$count(tasks, matching),
    nextPageToken,
  };
}

export async function readTaskPage(
  db: Queries,
  matching: SQL | undefined,
  { pageSize, pageToken }: Pick<TaskFilter, 'pageSize' | 'pageToken'>,
): Promise<{ rows: TaskRow[]; nextPageToken: string | undefined }> {
  const found = await db
    .select()
    .from(tasks)
    .where(and(matching, pageToken ? after(pageToken) : undefined))
    .orderBy(desc(tasks.updatedAt), desc(tasks.key))
    .limit(pageSize + 1);
  const rows = found.slice(0, pageSize);
  const last = found.length > pageSize ? rows.at(-1) : undefined;
  return {
    rows,
    nextPageToken: last && Buffer.from(`${last.updatedAt.getTime()} ${last.key}`).toString('base64url'),
  };
}

/** Counts only the tasks that are open. The rest, which pile up for ever, are tallied as they end. */
async function countAll(db: Queries, owner: string, { agent, states }: TaskFilter): Promise<number> {
  const among = (table: typeof tasks | typeof tallies): SQL | undefined =>
    and(
      eq(table.owner, owner),
      agent.route ? undefined : eq(table.agent, agent.name),
      states && inArray(table.state, states),
    );
  const open = db.$count(tasks, and(among(tasks), sql`state in ('submitted', 'working', 'input-required')`));
  const total = sql`coalesce(sum(${tallies.count}), 0) + ${open}`.mapWith(Number);
  return theRow(await db.select({ total }).from(tallies).where(among(tallies))).total;
}

/** A token is a position, not a count, so tasks that arrive between pages shift nothing. */
function after(pageToken: string): SQL {
  const position = /^(\d{13}) ([\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12})$/;
  const [, time, key] = position.exec(Buffer.from(pageToken, 'base64url').toString()) ?? [];
  if (!key) throw InputError.of('pageToken', 'is not one that a listing gave. Leave it out to start again.');
  return sql`(${tasks.updatedAt}, ${tasks.key}) < (${new Date(Number(time)).toISOString()}, ${key})`;
}

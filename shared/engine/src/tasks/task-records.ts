import type { Agent, Task, TaskEvent } from '@backline/contracts';
import { events, isUuid, type Queries, type TaskRow, tasks } from '@backline/database';
import { and, eq, inArray, type SQL } from 'drizzle-orm';
import { eventOf, readEvents } from '../events/event-log.ts';
import { snapshotOf } from '../events/snapshot.ts';

/** For clients, who name a task by its id and see only their own. */
async function findOwnTask(db: Queries, owner: string, id: string): Promise<TaskRow | undefined> {
  const [task] = await db
    .select()
    .from(tasks)
    .where(and(eq(tasks.owner, owner), eq(tasks.id, id)));
  return task;
}

/** What a `revise` field names: the id that a client gave a task, or ours, which lists of ads and tasks show. */
export async function findRevisable(db: Queries, owner: string, id: unknown): Promise<TaskRow | undefined> {
  if (typeof id !== 'string' || id.includes('\0')) return undefined;
  const task = (await findOwnTask(db, owner, id)) ?? (isUuid(id) ? await findTask(db, id) : undefined);
  return task?.owner === owner ? task : undefined;
}

/** For workers, and for whoever has already found the task by its owner. */
export async function findTask(db: Queries, key: string): Promise<TaskRow | undefined> {
  const [task] = await db.select().from(tasks).where(eq(tasks.key, key));
  return task;
}

/** The task as its row has it, or as it stood after an earlier event. */
export async function loadSnapshot(db: Queries, task: TaskRow, atEvent = task.lastEvent): Promise<Task> {
  return snapshotOf(task, await readEvents(db, task.key, 0, Math.max(1, Math.min(atEvent, task.lastEvent))));
}

/** Several tasks as their rows have them, in one query. */
export async function loadSnapshots(db: Queries, rows: readonly TaskRow[]): Promise<Task[]> {
  const keys = rows.map(({ key }) => key);
  const logs = new Map<string, TaskEvent[]>(keys.map((key) => [key, []]));
  for (const event of await db
    .select()
    .from(events)
    .where(inArray(events.taskKey, keys))
    .orderBy(events.id)) {
    logs.get(event.taskKey)?.push(eventOf(event));
  }
  // A task that was deleted meanwhile has no log.
  return rows.flatMap((row) => {
    const log = logs.get(row.key)?.slice(0, row.lastEvent) ?? [];
    return log.length > 0 ? snapshotOf(row, log) : [];
  });
}

/** The task that this one revises, the task that that one revises, and so on. */
export async function* ancestorsOf(db: Queries, task: TaskRow): AsyncGenerator<TaskRow> {
  for (let key = task.revises; key; ) {
    const ancestor = await findTask(db, key);
    if (!ancestor) return;
    yield ancestor;
    key = ancestor.revises;
  }
}

/** The ids of the oldest tasks that are still being worked on. */
export async function unfinishedTaskIds(db: Queries, limit: number): Promise<string[]> {
  const rows = await db
    .select({ id: tasks.id })
    .from(tasks)
    .where(inArray(tasks.state, ['submitted', 'working']))
    .orderBy(tasks.createdAt)
    .limit(limit);
  return rows.map(({ id }) => id);
}

/** The tasks that an agent's endpoint answers for: its own, or everyone's if it routes. */
export function ofAgent({ name, route }: Agent): SQL | undefined {
  return route ? undefined : eq(tasks.agent, name);
}

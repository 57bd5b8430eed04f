import type { Agent, Task } from '@backline/contracts';
import { type Queries, type TaskRow, tasks } from '@backline/database';
import { and, eq, inArray, type SQL } from 'drizzle-orm';
import { readEvents } from './event-log.ts';
import { snapshotOf } from './snapshot.ts';

/** For clients, who name a task by its id and see only their own. */
export async function findOwnTask(db: Queries, owner: string, id: string): Promise<TaskRow | undefined> {
  const [task] = await db
    .select()
    .from(tasks)
    .where(and(eq(tasks.owner, owner), eq(tasks.id, id)));
  return task;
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

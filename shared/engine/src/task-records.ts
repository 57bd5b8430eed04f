import { type Message, statusMessage, type Task, type TaskEvent } from '@backline/contracts';
import { type Queries, type TaskRow, tasks } from '@backline/database';
import { and, eq } from 'drizzle-orm';
import { readEvents } from './event-log.ts';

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

export async function loadSnapshot(db: Queries, task: TaskRow): Promise<Task> {
  return snapshotOf(task, await readEvents(db, task.key, 0, task.lastEvent));
}

/** A task is the sum of its log, so that polling and streaming can never disagree. */
function snapshotOf(task: TaskRow, log: readonly TaskEvent[]): Task {
  const statuses = log.filter((event) => event.type === 'status');
  const status = statuses.at(-1);
  if (!status) throw new Error(`The log of task ${task.id} is empty`);
  const history = statuses.flatMap((event): Message | [] =>
    event.state === 'input-required' ? (statusMessage(task.key, event) ?? []) : (event.request ?? []),
  );
  const { id, key, agent, contextId, dialect, lastEvent } = task;
  const artifacts = log.flatMap((event) => (event.type === 'artifact' ? [event.artifact] : []));
  const lastRequest = statuses.findLast(({ request }) => request)?.id ?? 1;
  return { id, key, agent, contextId, dialect, status, artifacts, history, lastRequest, lastEvent };
}

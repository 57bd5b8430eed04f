import { isFinal, type TaskChange, type TaskEvent } from '@backline/contracts';
import {
  builtOnce,
  type EventRow,
  events,
  type Queries,
  type TaskRow,
  tasks,
  theRow,
} from '@backline/database';
import { and, eq, getTableColumns, gt, sql } from 'drizzle-orm';
import type { Engine } from '../engine.ts';
import { tally } from '../tasks/tallies.ts';
import { markDue, queueDeliveries } from '../webhooks/subscriptions.ts';
import { NOTIFY } from './notifications.ts';

const given = sql.placeholder;

const lockedTask = builtOnce((db) =>
  db
    .select()
    .from(tasks)
    .where(eq(tasks.key, given('key')))
    .for('no key update'),
);

/** The events, the task's row and the notification, in one round trip. */
const append = builtOnce((db) => {
  const rows = sql`select ${given('key')}::uuid, ${given('after')}::int + n, ${given('at')}::timestamptz, change::json
    from jsonb_array_elements_text(${given('changes')}::jsonb) with ordinality as given(change, n)`;
  return db
    .with(db.$with('appended').as(db.insert(events).select(rows)))
    .update(tasks)
    .set({ state: sql`${given('state')}`, lastEvent: sql`${given('last')}`, updatedAt: sql`${given('at')}` })
    .where(eq(tasks.key, given('key')))
    .returning({ ...getTableColumns(tasks), notified: NOTIFY });
});

const eventsAfter = builtOnce((db) =>
  db
    .select()
    .from(events)
    .where(and(eq(events.taskKey, given('taskKey')), gt(events.id, given('after'))))
    .orderBy(events.id)
    .limit(given('limit')),
);

export async function lockTask(transaction: Queries, key: string): Promise<TaskRow | undefined> {
  return (await lockedTask(transaction).execute({ key }))[0];
}

/**
 * The only way that an existing task changes. `decide` runs with the task's row locked, may write other
 * rows in the same commit, and returns the events to append. It is never run for a task that has ended,
 * which is why a task has exactly one final state. With `refund`, an ending costs the owner nothing.
 * @returns the task after the change, or undefined if nothing changed.
 */
export async function changeTask(
  engine: Engine,
  taskKey: string,
  decide: (task: TaskRow, transaction: Queries) => Promise<TaskChange[]> | TaskChange[],
  { refund = false } = {},
): Promise<TaskRow | undefined> {
  const committed = await engine.db.transaction(async (transaction) => {
    const task = await lockTask(transaction, taskKey);
    if (!task || isFinal(task.state)) return undefined;
    const changes = await decide(task, transaction);
    if (changes.length === 0) return undefined;

    const state = changes.findLast((change) => change.type === 'status')?.state ?? task.state;
    const { notified: _, ...changed } = theRow(
      await append(transaction).execute({
        key: taskKey,
        state,
        at: new Date().toISOString(),
        after: task.lastEvent,
        last: task.lastEvent + changes.length,
        changes: JSON.stringify(changes.map((change) => JSON.stringify(change))),
      }),
    );
    const owed = changed.subscribed ? await markDue(transaction, taskKey) : [];
    if (isFinal(state)) {
      await engine.hooks.onEnd(transaction, changed, refund || state === 'failed');
      await tally(transaction, changed, 1);
    }
    return { changed, owed };
  });
  if (!committed) return undefined;
  queueDeliveries(engine, committed.changed.id, committed.owed);
  if (isFinal(committed.changed.state)) engine.metrics.taskEnded(committed.changed);
  return committed.changed;
}

export function eventOf({ id, at, change }: EventRow): TaskEvent {
  return { ...change, id, at: at.toISOString() };
}

export async function readEvents(
  db: Queries,
  taskKey: string,
  after = 0,
  limit?: number,
): Promise<TaskEvent[]> {
  return (await eventsAfter(db).execute({ taskKey, after, limit: limit ?? null })).map(eventOf);
}

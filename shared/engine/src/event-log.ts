import { refundTask } from '@backline/accounts';
import { isFinal, type TaskChange, type TaskEvent } from '@backline/contracts';
import { type EventRow, events, type Queries, type TaskRow, tasks } from '@backline/database';
import { and, eq, gt } from 'drizzle-orm';
import type { Engine } from './engine.ts';
import { notify } from './notices.ts';
import { tally } from './tallies.ts';
import { markDue, queueDeliveries } from './webhooks/subscriptions.ts';

/**
 * The only way that an existing task changes. `decide` runs with the task's row locked, may write other
 * rows in the same commit, and returns the events to append. It is never run for a task that has ended,
 * which is why a task has exactly one final state.
 * @returns the task after the change, or undefined if nothing changed.
 */
export async function changeTask(
  engine: Engine,
  taskKey: string,
  decide: (task: TaskRow, transaction: Queries) => Promise<TaskChange[]> | TaskChange[],
): Promise<TaskRow | undefined> {
  const committed = await engine.db.transaction(async (transaction) => {
    const [task] = await transaction.select().from(tasks).where(eq(tasks.key, taskKey)).for('no key update');
    if (!task || isFinal(task.state)) return undefined;
    const changes = await decide(task, transaction);
    if (changes.length === 0) return undefined;

    const at = new Date();
    const state = changes.findLast((change) => change.type === 'status')?.state ?? task.state;
    await transaction
      .insert(events)
      .values(changes.map((change, index) => ({ taskKey, id: task.lastEvent + 1 + index, at, change })));
    const [changed = task] = await transaction
      .update(tasks)
      .set({ state, lastEvent: task.lastEvent + changes.length, updatedAt: at })
      .where(eq(tasks.key, taskKey))
      .returning();
    await notify(transaction, taskKey);
    const owed = changed.subscribed ? await markDue(transaction, taskKey) : [];
    if (isFinal(state)) {
      if (state !== 'completed') await refundTask(transaction, changed);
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
  const query = db
    .select()
    .from(events)
    .where(and(eq(events.taskKey, taskKey), gt(events.id, after)))
    .orderBy(events.id);
  const rows = await (limit === undefined ? query : query.limit(limit));
  return rows.map(eventOf);
}

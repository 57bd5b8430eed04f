import { RefusedError } from '@backline/contracts';
import { rateWindows, replies, subscriptions, tasks } from '@backline/database';
import { and, eq, inArray, isNotNull, lt, notExists, type SQL, sql } from 'drizzle-orm';
import type { Engine } from '../engine.ts';
import { changeTask } from '../events/event-log.ts';
import { deleteTask } from './discard.ts';

const BATCH = 100;
const DAY_MS = 86_400_000;
const REPLIES_KEPT_DAYS = 7;

/** Deletes what has been settled for longer than it is to be kept, until there is no more or `signal` aborts. */
export async function applyRetention(engine: Engine, signal: AbortSignal): Promise<void> {
  const { db, config, log } = engine;
  const daysAgo = (days: number): Date => new Date(Date.now() - days * DAY_MS);
  await db.delete(replies).where(lt(replies.createdAt, daysAgo(REPLIES_KEPT_DAYS)));
  await db.delete(rateWindows).where(lt(rateWindows.endsAt, daysAgo(1)));
  if (config.retentionDays === undefined) return;

  const isUnneeded = unneeded(engine);
  for (const state of ['input-required', 'completed', 'failed', 'rejected', 'canceled'] as const) {
    for (let more = true; more && !signal.aborted; ) {
      // Claimed as the sweep claims, so that processes share the work and one that must wait is not tried at every turn.
      const due = db
        .select({ key: tasks.key })
        .from(tasks)
        .where(
          and(
            sql`${tasks.state} = ${sql.raw(`'${state}'`)}`,
            lt(tasks.updatedAt, daysAgo(config.retentionDays)),
            lt(tasks.sweptAt, sql`now() - interval '10 minutes'`),
            state === 'input-required' ? undefined : isUnneeded,
          ),
        )
        .limit(BATCH)
        .for('no key update', { skipLocked: true });
      const claimed = await db
        .update(tasks)
        .set({ sweptAt: sql`now()` })
        .where(inArray(tasks.key, due))
        .returning();
      for (const task of claimed) {
        if (state === 'input-required') {
          const text = 'Its question went unanswered for too long.';
          await changeTask(engine, task.key, ({ lastEvent }) =>
            lastEvent === task.lastEvent ? [{ type: 'status', state: 'canceled', text }] : [],
          );
        } else {
          // It is refused while a revision is under way.
          await deleteTask(engine, task, isUnneeded).catch(
            (error: unknown) => error instanceof RefusedError || Promise.reject(error),
          );
        }
      }
      if (claimed.length > 0) log.info({ state, tasks: claimed.length }, 'applied retention');
      more = claimed.length === BATCH;
    }
  }
}

/** A task that still owes a webhook is needed. */
function unneeded({ db, hooks }: Engine): SQL | undefined {
  return and(
    hooks.mayExpire(db),
    notExists(
      db
        .select({ key: subscriptions.key })
        .from(subscriptions)
        .where(and(eq(subscriptions.taskKey, tasks.key), isNotNull(subscriptions.dueAt))),
    ),
  );
}

import type { Deliver, DeliveryResult } from '@backline/contracts';
import { attempts, type SubscriptionRow, subscriptions, type TaskRow } from '@backline/database';
import { DelayedError, type Job, WaitingError } from 'bullmq';
import { eq } from 'drizzle-orm';
import type { Engine } from '../engine.ts';
import { readEvents } from '../events/event-log.ts';
import { snapshotOf } from '../events/snapshot.ts';
import { deliveryJob, type JobData } from '../queue/jobs.ts';
import { findTask } from '../tasks/task-records.ts';
import type { ReceiverSlots } from './receiver-slots.ts';
import { nextAttemptAt } from './schedule.ts';
import { queueDeliveries } from './subscriptions.ts';

/** How long, at the least, a delivery steps aside when its receiver is busy with others. */
const STEP_ASIDE_MS = 1000;

export interface DeliveryWorker {
  engine: Engine;
  deliver: Deliver;
  slots: ReceiverSlots;
  stopping: AbortSignal;
}

interface Tried {
  /** The last event that was looked at. */
  eventId: number;
  /** Undefined if the webhook wants none of the events that were owed. */
  result: DeliveryResult | undefined;
  at: Date;
}

export function deliveryId(subscriptionKey: string, eventId: number): string {
  return `msg_${subscriptionKey.replaceAll('-', '')}_${eventId}`;
}

/** Processes a webhook's job: one attempt at the next event that it wants. */
export async function runDelivery(worker: DeliveryWorker, job: Job<JobData>, token?: string): Promise<void> {
  const { engine, slots, stopping } = worker;
  const [subscription] = await engine.db
    .select()
    .from(subscriptions)
    .where(eq(subscriptions.key, job.data.subscription ?? ''));
  const task = await findTask(engine.db, job.data.taskKey);
  if (!task || !subscription?.dueAt || deliveryJob(task.id, subscription).id !== job.id) return;

  const release = slots.take(subscription.webhook.url);
  if (!release) {
    await job.moveToDelayed(Date.now() + STEP_ASIDE_MS * (1 + 2 * Math.random()), token);
    throw new DelayedError();
  }
  try {
    await record(engine, task, subscription, await tryNextEvent(worker, task, subscription));
  } catch (error) {
    if (!stopping.aborted) throw error;
    await job.moveToWait(token);
    throw new WaitingError();
  } finally {
    release();
  }
}

async function tryNextEvent(
  { engine, deliver, stopping }: DeliveryWorker,
  row: TaskRow,
  subscription: SubscriptionRow,
): Promise<Tried> {
  const { key, webhook, cursor } = subscription;
  // The server may have been given keys since the webhook was registered.
  const mayReachLoopback = subscription.mayReachLoopback && !engine.config.needsKeys;
  if (subscription.grant && !(await engine.hooks.hasAccess(engine.db, subscription.grant, row.owner))) {
    const error = 'The user who registered it no longer has access.';
    return { eventId: cursor + 1, result: { outcome: 'gone', error }, at: new Date() };
  }
  const log = await readEvents(engine.db, row.key, 0, row.lastEvent);
  for (const event of log.slice(cursor)) {
    const at = new Date();
    const task = snapshotOf(row, log.slice(0, event.id));
    // It is sent only if it is ended, and so not for an event that the webhook does not want.
    const span = engine.tracing?.start('webhook', 'job', row.trace, {
      'backline.task': row.id,
      'backline.event': event.id,
    });
    const result = await deliver(
      { id: deliveryId(key, event.id), webhook, mayReachLoopback, event, task },
      stopping,
    );
    if (!result) continue;
    const { outcome, error } = result;
    engine.metrics.deliveries.inc({ outcome });
    span?.end(
      { 'backline.outcome': outcome },
      outcome === 'failed' ? engine.config.redact(error ?? '') : undefined,
    );
    return { eventId: event.id, result, at };
  }
  return { eventId: Math.max(cursor, row.lastEvent), result: undefined, at: new Date() };
}

async function record(engine: Engine, task: TaskRow, before: SubscriptionRow, tried: Tried): Promise<void> {
  const { eventId, result, at } = tried;
  const mine = eq(subscriptions.key, before.key);
  const next = await engine.db.transaction(async (transaction) => {
    // The lock comes first, so that an event committed meanwhile is either seen below or marks the row again.
    const [current] = await transaction.select().from(subscriptions).where(mine).for('no key update');
    if (current && result) {
      const { outcome, httpStatus, error } = result;
      const durationMs = Date.now() - at.getTime();
      await transaction.insert(attempts).values({
        subscriptionKey: before.key,
        eventId,
        at,
        durationMs,
        outcome,
        httpStatus,
        error: error && engine.config.redact(error),
      });
    }
    if (current?.round !== before.round) return [];
    const lastEvent = (await findTask(transaction, task.key))?.lastEvent ?? 0;
    return transaction
      .update(subscriptions)
      .set({ round: before.round + 1, ...standingAfter(before, tried, lastEvent) })
      .where(mine)
      .returning();
  });
  if (result && result.outcome !== 'delivered') {
    // A webhook's path and query often hold a secret.
    const receiver = new URL(before.webhook.url).origin;
    engine.log.warn(
      { taskId: task.id, receiver, eventId, ...result, state: next[0]?.state },
      'webhook not delivered',
    );
  }
  queueDeliveries(engine, task.id, next);
}

function standingAfter(
  before: SubscriptionRow,
  { eventId, result, at }: Tried,
  lastEvent: number,
): Partial<SubscriptionRow> {
  if (!result || result.outcome === 'delivered') {
    return {
      cursor: eventId,
      failures: 0,
      failingSince: null,
      dueAt: eventId < lastEvent ? new Date() : null,
    };
  }
  const cursor = eventId - 1;
  if (result.outcome === 'gone') return { cursor, state: 'gone', dueAt: null };
  const failures = before.failures + 1;
  const failingSince = before.failingSince ?? at;
  const due = nextAttemptAt(
    { failures, since: failingSince.getTime(), retryAfterMs: result.retryAfterMs ?? 0 },
    Date.now(),
  );
  return due
    ? { cursor, failures, failingSince, dueAt: new Date(due) }
    : { cursor, state: 'expired', dueAt: null };
}

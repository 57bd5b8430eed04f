import type { Config } from '@backline/config';
import { InputError, type Webhook } from '@backline/contracts';
import { type Queries, type SubscriptionRow, subscriptions, type TaskRow, tasks } from '@backline/database';
import { checkUrl, RefusedUrlError } from '@backline/outbound';
import { and, eq, ne, sql } from 'drizzle-orm';
import type { Engine } from '../engine.ts';
import type { Client } from '../intake/submission.ts';
import { deliveryJob } from '../queue/jobs.ts';

// A subscription is a cursor on its task's log, which is therefore the outbox: an event that is committed
// is owed to every webhook, and they get events in order because the cursor moves one at a time.
//
//     idle (no dueAt) -> due -> attempt -> idle, due again, or ended as gone or expired
//
// Each attempt has a round, which names its job. Whatever overtakes an attempt starts a new round, and the
// attempt can then change nothing.

const MAX_PER_TASK = 10;

/** For a subscription that starts afresh. */
export const RESTART = {
  state: 'active',
  failures: 0,
  failingSince: null,
  round: sql`${subscriptions.round} + 1`,
} as const;

export function checkWebhook(
  { allowHosts }: Config,
  { mayReachLoopback }: Client,
  { url }: Pick<Webhook, 'url'>,
): void {
  try {
    checkUrl(url, { loopback: mayReachLoopback, allowHosts });
  } catch (error) {
    throw error instanceof RefusedUrlError ? InputError.of('url', error.message) : error;
  }
}

/**
 * Subscribes to the events after `cursor`, with the task's row locked. A webhook that replaces one of the
 * same id keeps that one's place, so that it gets whatever the old address missed.
 */
export async function saveSubscription(
  transaction: Queries,
  task: TaskRow,
  { mayReachLoopback, grant }: Client,
  webhook: Webhook,
  cursor: number,
): Promise<SubscriptionRow | undefined> {
  const others = and(eq(subscriptions.taskKey, task.key), ne(subscriptions.id, webhook.id));
  if ((await transaction.$count(subscriptions, others)) >= MAX_PER_TASK) {
    throw InputError.of('url', `a task may have ${MAX_PER_TASK} webhooks. Delete one first.`);
  }
  if (!task.subscribed)
    await transaction.update(tasks).set({ subscribed: true }).where(eq(tasks.key, task.key));
  const settings = { webhook, mayReachLoopback, grant: grant ?? null, dueAt: new Date() };
  const [saved] = await transaction
    .insert(subscriptions)
    .values({ taskKey: task.key, id: webhook.id, cursor, ...settings })
    .onConflictDoUpdate({
      target: [subscriptions.taskKey, subscriptions.id],
      set: { ...settings, ...RESTART },
    })
    .returning();
  return saved;
}

/** In the commit that adds events. One that is already due, or waiting to retry, keeps its time. */
export function markDue(transaction: Queries, taskKey: string): Promise<SubscriptionRow[]> {
  return transaction
    .update(subscriptions)
    .set({ dueAt: sql`coalesce(${subscriptions.dueAt}, ${new Date().toISOString()})` })
    .where(and(eq(subscriptions.taskKey, taskKey), eq(subscriptions.state, 'active')))
    .returning();
}

/** After the commit. */
export function queueDeliveries({ queues }: Engine, taskId: string, rows: readonly SubscriptionRow[]): void {
  for (const row of rows) if (row.dueAt) queues.addSoon(deliveryJob(taskId, row));
}

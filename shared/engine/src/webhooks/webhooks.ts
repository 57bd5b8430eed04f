import { InputError, isSettled, type Webhook } from '@backline/contracts';
import {
  type AttemptRow,
  attempts,
  type SubscriptionRow,
  subscriptions,
  type TaskRow,
  tasks,
} from '@backline/database';
import { and, desc, eq, type SQL } from 'drizzle-orm';
import type { Engine } from '../engine.ts';
import { TaskNotFoundError, WebhookNotFoundError } from '../errors.ts';
import type { Client } from '../intake/submission.ts';
import { deliveryId } from './deliver.ts';
import { checkWebhook, queueDeliveries, RESTART, saveSubscription } from './subscriptions.ts';

export type Subscription = Pick<SubscriptionRow, 'webhook' | 'state' | 'cursor' | 'dueAt'>;
export type Attempt = AttemptRow & { deliveryId: string };

/** The webhooks of one task that a client owns. */
export class Webhooks {
  readonly #engine: Engine;
  readonly #client: Client;
  readonly #task: TaskRow;

  constructor(engine: Engine, client: Client, task: TaskRow) {
    this.#engine = engine;
    this.#client = client;
    this.#task = task;
  }

  /** From now on. A task that is already settled says so once, since its client may just have missed that. */
  async set(webhook: Webhook): Promise<void> {
    checkWebhook(this.#engine.config, this.#client, webhook);
    const saved = await this.#engine.db.transaction(async (transaction) => {
      const [task] = await transaction
        .select()
        .from(tasks)
        .where(eq(tasks.key, this.#task.key))
        .for('no key update');
      if (!task) throw new TaskNotFoundError(this.#task.id);
      return saveSubscription(
        transaction,
        task,
        this.#client,
        webhook,
        task.lastEvent - (isSettled(task.state) ? 1 : 0),
      );
    });
    if (saved) queueDeliveries(this.#engine, this.#task.id, [saved]);
  }

  /** Oldest first. */
  list(): Promise<Subscription[]> {
    return this.#select();
  }

  /** With no id, the first. */
  async get(id?: string): Promise<Subscription> {
    return this.#find(id);
  }

  async delete(id: string): Promise<void> {
    await this.#engine.db.delete(subscriptions).where(this.#named(id));
  }

  /** Newest first. */
  async attempts(id: string, limit: number): Promise<Attempt[]> {
    const { key } = await this.#find(id);
    const rows = await this.#engine.db
      .select()
      .from(attempts)
      .where(eq(attempts.subscriptionKey, key))
      .orderBy(desc(attempts.number))
      .limit(limit);
    return rows.map((row) => ({ ...row, deliveryId: deliveryId(key, row.eventId) }));
  }

  /** Delivers again, at once and in order: from the given event, or else what is owed, or else the last. */
  async replay(id: string, fromEvent?: number): Promise<Subscription> {
    const { lastEvent } = this.#task;
    if (fromEvent !== undefined && fromEvent > lastEvent)
      throw InputError.of('from_event', `must be from 1 to ${lastEvent}.`);
    const found = await this.#find(id);
    // Never forwards, which would skip events that are still owed.
    const cursor = Math.min(found.cursor, (fromEvent ?? lastEvent) - 1);
    const rows = await this.#engine.db
      .update(subscriptions)
      .set({ ...RESTART, cursor, dueAt: new Date() })
      .where(this.#named(id))
      .returning();
    queueDeliveries(this.#engine, this.#task.id, rows);
    return rows[0] ?? found;
  }

  async #find(id: string | undefined): Promise<SubscriptionRow> {
    const [found] = await this.#select(id);
    if (!found) throw new WebhookNotFoundError(this.#task.id, id);
    return found;
  }

  #select(id?: string): Promise<SubscriptionRow[]> {
    return this.#engine.db
      .select()
      .from(subscriptions)
      .where(this.#named(id))
      .orderBy(subscriptions.createdAt, subscriptions.id);
  }

  #named(id: string | undefined): SQL | undefined {
    return and(
      eq(subscriptions.taskKey, this.#task.key),
      id === undefined ? undefined : eq(subscriptions.id, id),
    );
  }
}

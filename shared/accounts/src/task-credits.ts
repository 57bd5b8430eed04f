import type { Tariff } from '@backline/config';
import type { Agent, Fields } from '@backline/contracts';
import { type Queries, type TaskRow, tasks } from '@backline/database';
import { eq } from 'drizzle-orm';
import { book } from './ledger.ts';

export function costOfOne({ costs }: Tariff, agent: string): number {
  return (Object.hasOwn(costs, agent) && costs[agent]) || 1;
}

export function costOf(tariff: Tariff, agent: Agent, fields: Fields): number {
  return (
    costOfOne(tariff, agent.name) * Math.max(1, Math.ceil(agent.quantity?.(agent.input.parse(fields)) || 1))
  );
}

/** In the commit that accepts a task, or an answer that may have changed what it orders. */
export async function chargeTask(transaction: Queries, task: TaskRow, credits: number): Promise<void> {
  if (credits === task.credits) return;
  await book(transaction, task.owner, {
    kind: 'charge',
    credits: task.credits - credits,
    reference: task.key,
    note: task.agent,
  });
  await transaction.update(tasks).set({ credits }).where(eq(tasks.key, task.key));
}

/** In the commit that ends a task without a result. A task ends once, so this happens once. */
export async function refundTask(transaction: Queries, task: TaskRow): Promise<void> {
  const { owner, credits, key, state } = task;
  if (credits > 0) await book(transaction, owner, { kind: 'refund', credits, reference: key, note: state });
}

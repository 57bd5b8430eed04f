import { dayIn } from '@backline/config';
import type { Cost } from '@backline/contracts';
import { costs, type Queries, type TaskRow } from '@backline/database';
import { eq } from 'drizzle-orm';
import { checkCeilings, type Limits } from './spending.ts';
import { reserveMore } from './task-credits.ts';

/** Who a call is for. A step's task must be locked. */
export type Payer = { owner: string } | { task: TaskRow; step: string };

/** Must be called in a transaction, which it fails past a ceiling or the owner's credits. It may be repeated with the same `id`. */
export async function recordCost(
  transaction: Queries,
  limits: Limits,
  payer: Payer,
  { id, provider, item, dollars }: Cost & { id: string },
): Promise<void> {
  if ((await transaction.$count(costs, eq(costs.id, id))) > 0) return;
  const { owner } = 'task' in payer ? payer.task : payer;
  const ofStep = 'task' in payer && {
    taskKey: payer.task.key,
    lineage: payer.task.lineage ?? payer.task.key,
    step: payer.step,
  };
  await checkCeilings(transaction, limits, owner, dollars);
  await transaction
    .insert(costs)
    .values({ id, owner, ...ofStep, provider, item, dollars, day: dayIn(limits.timeZone) });
  if ('task' in payer) await reserveMore(transaction, payer.task, 0);
}

export async function withdrawCost(db: Queries, id: string): Promise<void> {
  await db.delete(costs).where(eq(costs.id, id));
}

import type { Tariff } from '@backline/config';
import { RefusedError } from '@backline/contracts';
import {
  type ChargeTerms,
  type CostRow,
  costs,
  type Queries,
  steps,
  type TaskRow,
  tasks,
  theRow,
} from '@backline/database';
import { and, desc, eq, inArray, isNotNull, or } from 'drizzle-orm';
import { book } from './ledger.ts';
import { dollarsWhere, inLineage } from './spending.ts';

// A task's credits are reserved when it is accepted, raised whenever it would buy more than they cover, and
// settled in the commit that ends it. So the balance never has to be asked for more at the end.

/** For so many of a product, each of which costs `usual` credits unless the operator has set its price. */
export function termsOf(tariff: Tariff, product: string, quantity: number, usual: number): ChargeTerms {
  const price = Object.hasOwn(tariff.costs, product) ? tariff.costs[product] : undefined;
  return {
    price: (price ?? usual) * quantity,
    // Credits that cost nothing cannot stand for dollars.
    isFixed: price !== undefined || tariff.creditPrice === 0,
    dollarsPerCredit: tariff.creditPrice / tariff.exchangeRate,
  };
}

function creditsFor({ dollarsPerCredit }: ChargeTerms, dollars: number): number {
  return dollars > 0 ? Math.max(1, Math.ceil(dollars / dollarsPerCredit - 1e-9)) : 0;
}

/** In the commit that accepts a task, or an answer that may have changed what it orders. */
export async function reserveCredits(
  transaction: Queries,
  task: TaskRow,
  offered: ChargeTerms,
  estimate: number,
): Promise<void> {
  const terms = task.terms && { ...offered, dollarsPerCredit: task.terms.dollarsPerCredit };
  const needed = terms
    ? creditsNeeded(terms, Math.max(estimate, await dollarsBought(transaction, task)))
    : offered.price;
  // An answer that leaves the order as it was must not undo what a later estimate has reserved.
  const credits = terms?.price === task.terms?.price && terms ? Math.max(needed, task.credits) : needed;
  await hold(transaction, task, credits);
  await transaction.update(tasks).set({ credits, terms }).where(eq(tasks.key, task.key));
}

/** For a task that is locked, and has bought more or expects to spend `ahead` dollars more. */
export async function reserveMore(transaction: Queries, task: TaskRow, ahead: number): Promise<void> {
  if (!task.terms) return;
  const credits = creditsNeeded(task.terms, ahead + (await dollarsBought(transaction, task)));
  if (credits <= task.credits) return;
  await hold(transaction, task, credits);
  await transaction.update(tasks).set({ credits }).where(eq(tasks.key, task.key));
}

async function hold(transaction: Queries, task: TaskRow, credits: number): Promise<void> {
  if (credits === task.credits) return;
  const { owner, key: reference, agent: note } = task;
  await book(transaction, owner, { kind: 'charge', credits: task.credits - credits, reference, note }).catch(
    (error: unknown) => {
      if (!(error instanceof RefusedError) || task.credits === 0) throw error;
      throw new RefusedError(error.reason, `The task needs more than it had reserved. ${error.message}`);
    },
  );
}

function creditsNeeded(terms: ChargeTerms, dollars: number): number {
  return terms.isFixed ? terms.price : Math.max(terms.price, creditsFor(terms, dollars));
}

/** With what was refunded to the tasks that it revises, which it may take over. */
async function dollarsBought(db: Queries, task: TaskRow): Promise<number> {
  const bought = dollarsWhere(or(eq(costs.taskKey, task.key), eq(costs.outcome, 'refunded')));
  return theRow(await db.select({ bought }).from(costs).where(inLineage(task))).bought;
}

/**
 * In the commit that ends a task, which happens once. `isOurFault` is for one that failed, or that an operator
 * canceled. A task with no terms costs its price if it completes, and otherwise nothing.
 */
export async function settleTask(transaction: Queries, task: TaskRow, isOurFault: boolean): Promise<void> {
  const { owner, credits, terms, key, state } = task;
  let due = state === 'completed' ? credits : 0;
  if (terms) {
    const bought = await boughtFor(transaction, task, isOurFault);
    const ids = bought.map(({ id }) => id);
    const outcome = isOurFault ? 'refunded' : 'charged';
    if (ids.length > 0) await transaction.update(costs).set({ outcome }).where(inArray(costs.id, ids));
    const worth = creditsFor(
      terms,
      bought.reduce((sum, { dollars }) => sum + dollars, 0),
    );
    due = isOurFault ? 0 : Math.min(credits, state === 'completed' ? Math.max(terms.price, worth) : worth);
  }
  if (due === credits) return;
  const note = state === 'completed' ? 'reserved, and not needed' : state;
  await book(transaction, owner, { kind: 'refund', credits: credits - due, reference: key, note });
  if (due > 0 || state === 'completed')
    await transaction.update(tasks).set({ credits: due }).where(eq(tasks.key, key));
}

/** The task's own costs. Unless `isAlone`, also the refunded ones of the steps that it took over from a failed task. */
async function boughtFor(db: Queries, task: TaskRow, isAlone: boolean): Promise<CostRow[]> {
  const all = await db.select().from(costs).where(inLineage(task)).orderBy(desc(costs.createdAt));
  const own = all.filter(({ taskKey }) => taskKey === task.key);
  const refunded = all.filter(({ outcome }) => outcome === 'refunded');
  if (isAlone || refunded.length === 0) return own;
  const finished = await db
    .select({ hash: steps.hash })
    .from(steps)
    .where(and(eq(steps.taskKey, task.key), isNotNull(steps.output)));
  const used = new Set<string | null>(finished.map(({ hash }) => hash));
  // A step's result came from whichever task bought it last.
  const lastBuyer = new Map(all.toReversed().map(({ step, taskKey }) => [step, taskKey]));
  return [
    ...own,
    ...refunded.filter(({ step, taskKey }) => used.has(step) && lastBuyer.get(step) === taskKey),
  ];
}

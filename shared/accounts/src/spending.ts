import { type Config, dayIn, type SpendCeilings } from '@backline/config';
import { inDollars, RefusedError, type Spend } from '@backline/contracts';
import {
  type BusinessRow,
  businesses,
  costs,
  isUuid,
  type Queries,
  type TaskRow,
  theRow,
} from '@backline/database';
import { and, count, desc, eq, gte, type SQL, sql } from 'drizzle-orm';

export type Limits = Pick<Config, 'spendCeilings' | 'businessLimits' | 'timeZone'>;

/** In dollars. */
export interface Spent {
  today: number;
  month: number;
}

/** The installation may spend no more for now, through no fault of this owner's. */
export class InstallationCeilingError extends RefusedError {}

export function dollarsWhere(condition: SQL | undefined = sql`true`): SQL<number> {
  return sql`coalesce(sum(${costs.dollars}) filter (where ${condition}), 0)`.mapWith(Number);
}

/** The costs of a task and of all that it revises, or that revise those. */
export function inLineage({ key, lineage }: Pick<TaskRow, 'key' | 'lineage'>): SQL {
  return eq(costs.lineage, lineage ?? key);
}

function periodOf({ timeZone }: Limits): { sums: Record<keyof Spent, SQL<number>>; inMonth: SQL } {
  const today = dayIn(timeZone);
  return {
    sums: { today: dollarsWhere(eq(costs.day, today)), month: dollarsWhere() },
    inMonth: gte(costs.day, `${today.slice(0, 7)}-01`),
  };
}

/** By one owner, or by all. */
export async function readSpent(db: Queries, limits: Limits, owner?: string): Promise<Spent> {
  const { sums, inMonth } = periodOf(limits);
  return theRow(
    await db
      .select(sums)
      .from(costs)
      .where(and(inMonth, owner === undefined ? undefined : eq(costs.owner, owner))),
  );
}

/** Those that have cost most this month come first. */
export function readSpentBy(
  db: Queries,
  limits: Limits,
  by: 'provider' | 'owner',
): Promise<Array<Spent & { name: string }>> {
  const { sums, inMonth } = periodOf(limits);
  return db
    .select({ name: costs[by], ...sums })
    .from(costs)
    .where(inMonth)
    .groupBy(costs[by])
    .orderBy(desc(sums.month), costs[by])
    .limit(100);
}

/** Undefined if the task has bought nothing. */
export async function readTaskSpend(db: Queries, task: TaskRow): Promise<Spend | undefined> {
  const items = await db
    .select({ provider: costs.provider, item: costs.item, calls: count(), dollars: dollarsWhere() })
    .from(costs)
    .where(and(inLineage(task), eq(costs.taskKey, task.key)))
    .groupBy(costs.provider, costs.item)
    .orderBy(costs.item, costs.provider);
  if (items.length === 0) return undefined;
  const sum = (figure: 'calls' | 'dollars'): number => items.reduce((total, item) => total + item[figure], 0);
  return { dollars: Number(sum('dollars').toFixed(6)), calls: sum('calls'), items };
}

export function limitsOf({ businessLimits }: Limits, business: BusinessRow): Config['businessLimits'] {
  return { ...businessLimits, ...business.limits };
}

/**
 * Refuses to spend this much more past a ceiling. In a transaction, others who ask wait for its end, so that what
 * it records is counted before they are answered.
 */
export async function checkCeilings(
  db: Queries,
  limits: Limits,
  owner: string,
  dollars: number,
): Promise<void> {
  if (dollars <= 0) return;
  const [business] = isUuid(owner) ? await db.select().from(businesses).where(eq(businesses.id, owner)) : [];
  const own = business ? limitsOf(limits, business) : {};
  if (!hasAny(own) && !hasAny(limits.spendCeilings)) return;
  await db.execute(sql`select pg_advisory_xact_lock(hashtext('backline spend'))`);

  const theirs = hasAny(own) && firstPassed(own, await readSpent(db, limits, owner), dollars);
  if (theirs) {
    throw new RefusedError(
      'no-credit',
      `This would cost about ${inDollars(dollars)} at providers. ${business?.name} has spent ${inDollars(theirs.spent)} of its ${theirs.period} ceiling of ${inDollars(theirs.ceiling)}. Try again ${theirs.next}, or ask an admin to raise the ceiling.`,
    );
  }
  const ours =
    hasAny(limits.spendCeilings) && firstPassed(limits.spendCeilings, await readSpent(db, limits), dollars);
  if (ours) {
    throw new InstallationCeilingError(
      'no-credit',
      `This would cost about ${inDollars(dollars)} at providers, which is past what this server may still spend. Try again ${ours.next}, or ask its operator to raise BACKLINE_${ours.period.toUpperCase()}_SPEND.`,
    );
  }
}

function hasAny({ dailyDollars, monthlyDollars }: SpendCeilings): boolean {
  return dailyDollars !== undefined || monthlyDollars !== undefined;
}

function firstPassed(
  { dailyDollars = Number.POSITIVE_INFINITY, monthlyDollars = Number.POSITIVE_INFINITY }: SpendCeilings,
  { today, month }: Spent,
  dollars: number,
): { period: string; next: string; ceiling: number; spent: number } | undefined {
  return [
    { period: 'monthly', next: 'next month', ceiling: monthlyDollars, spent: month },
    { period: 'daily', next: 'tomorrow', ceiling: dailyDollars, spent: today },
  ].find(({ ceiling, spent }) => spent + dollars > ceiling + 1e-7);
}

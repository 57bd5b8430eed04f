import { ads, businesses, ledger, planChanges, type Queries, tasks, theRow, users } from '@backline/database';
import { count, eq, inArray, sum } from 'drizzle-orm';

export interface Stats {
  users: number;
  businesses: number;
  ads: number;
  /** By state. */
  tasks: Record<string, number>;
  credits: { held: number; owed: number; spent: number };
  pendingPlans: number;
}

export async function readStats(db: Queries): Promise<Stats> {
  const states = await db.select({ state: tasks.state, count: count() }).from(tasks).groupBy(tasks.state);
  const { held, owed } = theRow(
    await db.select({ held: sum(businesses.balance), owed: sum(businesses.owed) }).from(businesses),
  );
  const { net } = theRow(
    await db
      .select({ net: sum(ledger.credits) })
      .from(ledger)
      .where(inArray(ledger.kind, ['charge', 'refund'])),
  );
  return {
    users: await db.$count(users),
    businesses: await db.$count(businesses),
    ads: await db.$count(ads),
    tasks: Object.fromEntries(states.map((row) => [row.state, row.count])),
    credits: { held: Number(held), owed: Number(owed), spent: 0 - Number(net) },
    pendingPlans: await db.$count(planChanges, eq(planChanges.state, 'pending')),
  };
}

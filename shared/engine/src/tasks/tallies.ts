import { type Queries, type TaskRow, tallies } from '@backline/database';
import { sql } from 'drizzle-orm';

/** In the commit that ends a task, or deletes one that had ended. It comes last, as many commits share its row. */
export async function tally(
  transaction: Queries,
  { owner, agent, state }: TaskRow,
  count: 1 | -1,
): Promise<void> {
  await transaction
    .insert(tallies)
    .values({ owner, agent, state, count })
    .onConflictDoUpdate({
      target: [tallies.owner, tallies.agent, tallies.state],
      set: { count: sql`${tallies.count} + ${count}` },
    });
}

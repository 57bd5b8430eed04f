import { RefusedError } from '@backline/contracts';
import { type Queries, rateWindows, theRow } from '@backline/database';
import { sql } from 'drizzle-orm';
import type { Caller } from './caller.ts';

/**
 * Counts one more of something for a user, in a minute that starts with the first. The count and the clock
 * are the database's, so the limit holds across gateways. Services and guests are the operator's own.
 */
export async function countAgainstLimit(
  db: Queries,
  { user }: Caller,
  what: 'requests' | 'tasks',
  limits: Record<typeof what, number>,
): Promise<void> {
  if (!user) return;
  const { endsAt, count } = rateWindows;
  const inAMinute = sql`now() + interval '1 minute'`;
  const window = theRow(
    await db
      .insert(rateWindows)
      .values({ name: `${what} ${user.id}`, endsAt: inAMinute, count: 1 })
      .onConflictDoUpdate({
        target: rateWindows.name,
        set: {
          count: sql`case when ${endsAt} > now() then ${count} + 1 else 1 end`,
          endsAt: sql`case when ${endsAt} > now() then ${endsAt} else ${inAMinute} end`,
        },
      })
      .returning({ count, seconds: sql<number>`ceil(extract(epoch from ${endsAt} - now()))::int` }),
  );
  if (window.count <= limits[what]) return;
  const seconds = Math.min(60, Math.max(1, window.seconds));
  throw new RefusedError(
    'too-many',
    `You may make ${limits[what]} ${what} a minute. Try again in ${seconds} s.`,
    seconds,
  );
}

import { dayIn } from '@backline/config';
import { ads, type Queries, tasks } from '@backline/database';
import { and, eq, gte, isNotNull, isNull, notExists, or, type SQL, sql } from 'drizzle-orm';

/** The condition that a task is no ad that is still to air. */
export function isOffAir(db: Queries, timeZone: string): SQL {
  const isScheduled = or(
    gte(ads.endDate, dayIn(timeZone)),
    and(isNull(ads.endDate), or(eq(ads.networkActive, true), isNotNull(ads.startDate))),
    // Ad servers may still hold its links, which play its successor.
    sql`exists (select from ${ads} next where next.task_key = ${ads.successor} and next.network_active)`,
  );
  return notExists(
    db
      .select({ key: ads.taskKey })
      .from(ads)
      .where(and(eq(ads.taskKey, tasks.key), eq(tasks.state, 'completed'), isScheduled)),
  );
}

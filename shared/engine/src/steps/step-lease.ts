import { setTimeout } from 'node:timers/promises';
import { builtOnce, type Queries, type StepRow, steps } from '@backline/database';
import { and, isNotNull, sql } from 'drizzle-orm';
import { stillMine, unfinished } from './step-records.ts';

// The queue's lock says who has a job, and is lost with Redis. This lease says whether the worker that began
// the step is still at it. Without it, a flush or a restart of Redis would take every running step from a live
// worker, and fail each task whose order was on its way.

const RENEW_MS = 2000;
const LOOK_AGAIN_MS = 250;

/** As long as the queue's lock, so that a dead worker's step is taken over no later. */
const LEASE_END = sql`now() + interval '8 seconds'`;

/** Nobody could renew while PostgreSQL was down, so holders get a moment after it starts. */
const IS_FREE = sql`(${steps.heldUntil} is null
  or greatest(${steps.heldUntil}, pg_postmaster_start_time() + interval '4 seconds') < now())`;

const take = builtOnce((db) =>
  db
    .update(steps)
    .set({ starts: sql`${steps.starts} + 1`, heldUntil: LEASE_END })
    .where(and(unfinished(sql.placeholder('taskKey'), sql.placeholder('hash')), IS_FREE))
    .returning(),
);

/**
 * Takes the step once no live worker has it. Waiting here keeps a place in the provider's limit for the call
 * that is still running. Undefined if the step is done, or if `signal` aborts first.
 */
export async function beginStep(
  db: Queries,
  taskKey: string,
  hash: string,
  signal: AbortSignal,
): Promise<StepRow | undefined> {
  while (!signal.aborted) {
    const [step] = await take(db).execute({ taskKey, hash });
    if (step || (await db.$count(steps, unfinished(taskKey, hash))) === 0) return step;
    await setTimeout(LOOK_AGAIN_MS);
  }
  return undefined;
}

/** @returns the function that stops renewing. */
export function keepLease(db: Queries, step: StepRow): () => void {
  const timer = setInterval(() => {
    db.update(steps)
      .set({ heldUntil: LEASE_END })
      // A renewal may arrive after the release.
      .where(and(stillMine(step), isNotNull(steps.heldUntil)))
      // The database is away, and the next renewal tries again.
      .catch(() => {});
  }, RENEW_MS).unref();
  return () => clearInterval(timer);
}

/** Lets the next run begin at once. @returns whether this worker still held the step. */
export async function releaseStep(db: Queries, step: StepRow): Promise<boolean> {
  const released = await db
    .update(steps)
    .set({ heldUntil: null })
    .where(stillMine(step))
    .returning({ hash: steps.hash });
  return released.length > 0;
}

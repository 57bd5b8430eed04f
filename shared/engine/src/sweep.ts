import { setTimeout } from 'node:timers/promises';
import { tasks } from '@backline/database';
import { and, inArray, lt, sql } from 'drizzle-orm';
import type { Engine } from './engine.ts';
import { stepJob, workflowJob } from './jobs.ts';
import { readUnfinished } from './step-records.ts';

const INTERVAL_MS = 4000;
const BATCH = 200;

/**
 * Rebuilds the queue from the database, for a process that died between its commit and its enqueue, or
 * a Redis that lost its data. It runs on a timer, as a scheduled job would be lost with the rest.
 */
export async function keepSweeping(engine: Engine, signal: AbortSignal): Promise<void> {
  while (!signal.aborted) {
    await sweep(engine).catch((err: unknown) => engine.log.warn({ err }, 'sweep failed'));
    await setTimeout(INTERVAL_MS, undefined, { signal }).catch(() => {});
  }
}

async function sweep({ db, queues, log }: Engine): Promise<void> {
  // Claiming the longest unchecked lets any number of processes share the work.
  const due = db
    .select({ key: tasks.key })
    .from(tasks)
    .where(
      and(
        sql`${tasks.state} in ('submitted', 'working')`,
        lt(tasks.sweptAt, sql`now() - ${`${INTERVAL_MS} milliseconds`}::interval`),
      ),
    )
    .orderBy(tasks.sweptAt)
    .limit(BATCH)
    .for('no key update', { skipLocked: true });
  const claimed = await db
    .update(tasks)
    .set({ sweptAt: sql`now()` })
    .where(inArray(tasks.key, due))
    .returning();

  for (const task of claimed) {
    try {
      await queues.revive(workflowJob(task));
      for (const step of await readUnfinished(db, task.key)) await queues.revive(stepJob(task, step));
    } catch (err) {
      log.warn({ taskId: task.id, err }, 'could not requeue');
    }
  }
}

import { setTimeout } from 'node:timers/promises';
import { subscriptions, tasks } from '@backline/database';
import { and, eq, getTableColumns, inArray, lt, sql } from 'drizzle-orm';
import type { Engine } from '../engine.ts';
import { IS_RUNNING, priorityAt, TASKS_AHEAD } from '../intake/backlog.ts';
import { deliveryJob, type JobSpec, stepJob, workflowJob } from '../queue/jobs.ts';
import { readUnfinished } from '../steps/step-records.ts';
import { findTask } from '../tasks/task-records.ts';
import { failOverdue } from './deadlines.ts';
import { removeDiscarded } from './discard.ts';

const INTERVAL_MS = 4000;
const BATCH = 200;

const A_WHILE_AGO = sql`now() - ${`${INTERVAL_MS} milliseconds`}::interval`;
const NOW = { sweptAt: sql`now()` };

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

async function sweep(engine: Engine): Promise<void> {
  for (const wanted of [taskJobs, deliveryJobs]) {
    for await (const job of wanted(engine)) {
      await engine.queues
        .revive(job)
        .catch((err: unknown) => engine.log.warn({ taskId: job.data.taskId, err }, 'could not requeue'));
    }
  }
  await removeDiscarded(engine);
}

// Claiming the rows that have gone longest unchecked lets any number of processes share the work.

async function* taskJobs(engine: Engine): AsyncGenerator<JobSpec> {
  const { db, queues, config } = engine;
  const unchecked = db
    .select({ key: tasks.key })
    .from(tasks)
    .where(and(IS_RUNNING, lt(tasks.sweptAt, A_WHILE_AGO)))
    .orderBy(tasks.sweptAt)
    .limit(BATCH)
    .for('no key update', { skipLocked: true });
  const claimed = await db
    .update(tasks)
    .set(NOW)
    .where(inArray(tasks.key, unchecked))
    .returning({ ...getTableColumns(tasks), ahead: TASKS_AHEAD });
  for (const { ahead, ...row } of claimed) {
    if (Date.now() - row.askedAt.getTime() > config.deadlineMs.task) {
      await failOverdue(engine, row);
      continue;
    }
    const task = { ...row, priority: priorityAt(ahead) };
    const jobs = [
      workflowJob(task),
      ...(await readUnfinished(db, task.key)).map((step) => stepJob(task, step)),
    ];
    yield* jobs;
    if (task.priority === row.priority) continue;
    await db.update(tasks).set({ priority: task.priority }).where(eq(tasks.key, task.key));
    // A job may finish, and be removed, at any moment.
    for (const job of jobs) await queues.reorder(job).catch(() => {});
  }
}

async function* deliveryJobs({ db }: Engine): AsyncGenerator<JobSpec> {
  const overdue = db
    .select({ key: subscriptions.key })
    .from(subscriptions)
    .where(and(lt(subscriptions.dueAt, A_WHILE_AGO), lt(subscriptions.sweptAt, A_WHILE_AGO)))
    .orderBy(subscriptions.sweptAt)
    .limit(BATCH)
    .for('no key update', { skipLocked: true });
  for (const row of await db
    .update(subscriptions)
    .set(NOW)
    .where(inArray(subscriptions.key, overdue))
    .returning()) {
    const task = await findTask(db, row.taskKey);
    if (task) yield deliveryJob(task.id, row);
  }
}

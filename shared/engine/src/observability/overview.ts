import { type ProcessRow, processes, subscriptions, tasks, theRow } from '@backline/database';
import { count, gte, isNotNull, min, sql } from 'drizzle-orm';
import type { Engine } from '../engine.ts';
import { IS_RUNNING } from '../intake/backlog.ts';
import { LAST_SEEN } from '../maintenance/housekeeping.ts';

interface QueueStanding {
  name: string;
  jobs: Record<'waiting' | 'active' | 'delayed' | 'waitingForSteps' | 'failed', number>;
  /** How long the job that is next in line has waited. */
  nextAgeSeconds: number;
  workers: number;
}

/** The whole installation, as its stores have it. */
export interface Overview {
  queues: QueueStanding[];
  processes: ProcessRow[];
  backlog: { tasks: number; oldestSeconds: number };
  webhooks: { owed: number; failing: number; oldestSeconds: number };
}

function secondsSince(time: Date | number | null | undefined): number {
  return time ? Math.max(0, (Date.now() - Number(time)) / 1000) : 0;
}

export async function readOverview({ db, queues }: Engine, names: readonly string[]): Promise<Overview> {
  const alive = await db
    .select()
    .from(processes)
    .where(gte(processes.seenAt, LAST_SEEN))
    .orderBy(processes.startedAt);
  const running = theRow(
    await db
      .select({ tasks: count(), since: min(tasks.askedAt) })
      .from(tasks)
      .where(IS_RUNNING),
  );
  const { since, ...owed } = theRow(
    await db
      .select({
        owed: count(),
        failing: count(subscriptions.failingSince),
        since: sql`min(coalesce(${subscriptions.failingSince}, ${subscriptions.dueAt}))`.mapWith(
          subscriptions.dueAt,
        ),
      })
      .from(subscriptions)
      .where(isNotNull(subscriptions.dueAt)),
  );

  async function standingOf(name: string): Promise<QueueStanding> {
    const queue = queues.open(name);
    const [counts, next] = await Promise.all([
      queue.getJobCounts(),
      queue.getJobs(['waiting', 'prioritized'], 0, 0, true),
    ]);
    const { waiting = 0, prioritized = 0, active = 0, delayed = 0, failed = 0 } = counts;
    return {
      name,
      jobs: {
        waiting: waiting + prioritized,
        active,
        delayed,
        waitingForSteps: counts['waiting-children'] ?? 0,
        failed,
      },
      nextAgeSeconds: Math.max(
        0,
        ...next.map((job) => secondsSince(job && Math.max(job.timestamp, job.processedOn ?? 0))),
      ),
      workers: alive.filter((process) => process.queues.includes(name)).length,
    };
  }
  return {
    queues: await Promise.all(names.map(standingOf)),
    processes: alive,
    backlog: { tasks: running.tasks, oldestSeconds: secondsSince(running.since) },
    webhooks: { ...owed, oldestSeconds: secondsSince(since) },
  };
}

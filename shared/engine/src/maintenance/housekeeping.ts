import { randomUUID } from 'node:crypto';
import { hostname } from 'node:os';
import { setTimeout } from 'node:timers/promises';
import { VERSION } from '@backline/config';
import type { QueueLimits } from '@backline/contracts';
import { processes } from '@backline/database';
import { eq, lt, sql } from 'drizzle-orm';
import type { Engine } from '../engine.ts';
import { clearAbandonedScratch } from '../steps/scratch.ts';
import { applyRetention } from './retention.ts';

const OFTEN_MS = 5000;
const SELDOM_MS = 60_000;

/** After this, a process counts as dead. */
export const LAST_SEEN = sql`now() - interval '20 seconds'`;

/** The chores that every process shares in, each on its own timer, so that a store that is away stops no other. */
export async function keepHouse(
  engine: Engine,
  queues: readonly string[],
  limits: ReadonlyMap<string, QueueLimits>,
  signal: AbortSignal,
): Promise<void> {
  const { db, config, log } = engine;
  const self = { id: randomUUID(), host: hostname(), pid: process.pid, version: VERSION, queues };

  async function every(milliseconds: number, chore: string, run: () => Promise<unknown>): Promise<void> {
    while (!signal.aborted) {
      await run().catch((err: unknown) => log.warn({ chore, err }, 'chore failed'));
      await setTimeout(milliseconds, undefined, { signal }).catch(() => {});
    }
  }

  await Promise.all([
    every(OFTEN_MS, 'heartbeat', async () => {
      await db
        .insert(processes)
        .values(self)
        .onConflictDoUpdate({ target: processes.id, set: { seenAt: sql`now()` } });
      await db.delete(processes).where(lt(processes.seenAt, LAST_SEEN));
    }),
    every(OFTEN_MS, 'limits', () =>
      Promise.all([...limits].map(([queue, wanted]) => engine.queues.restoreLimits(queue, wanted))),
    ),
    every(OFTEN_MS, 'scratch', () => clearAbandonedScratch(config, false)),
    every(SELDOM_MS, 'retention', () => applyRetention(engine, signal)),
  ]);
  await db
    .delete(processes)
    .where(eq(processes.id, self.id))
    .catch(() => {});
}

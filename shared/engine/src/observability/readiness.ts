import { setTimeout } from 'node:timers/promises';
import { sql } from 'drizzle-orm';
import type { Engine } from '../engine.ts';
import { WEBHOOK_QUEUE } from '../queue/jobs.ts';

const PATIENCE_MS = 2000;

export type Readiness = Record<'database' | 'queue' | 'storage', boolean>;

/** Which stores answer. Anyone may ask, so callers share one probe of each store, and a hung one is not repeated. */
export function readinessOf({ db, queues, storage }: Engine): () => Promise<Readiness> {
  const database = probe(() => db.execute(sql`select 1`));
  const queue = probe(() => queues.open(WEBHOOK_QUEUE).isPaused());
  const files = probe(() => storage.ping());
  return async () => {
    const answers = await Promise.all([database(), queue(), files()]);
    return { database: answers[0], queue: answers[1], storage: answers[2] };
  };
}

function probe(ask: () => Promise<unknown>): () => Promise<boolean> {
  let latest: Promise<boolean> | undefined;
  return () => {
    if (!latest) {
      latest = ask().then(
        () => true,
        () => false,
      );
      void latest
        .then(() => setTimeout(1000, undefined, { ref: false }))
        .then(() => {
          latest = undefined;
        });
    }
    return Promise.race([latest, setTimeout(PATIENCE_MS, false, { ref: false })]);
  };
}

import type { Database, Queries } from '@backline/database';
import { sql } from 'drizzle-orm';

const CHANNEL = 'backline_tasks';

/** How long a lost notice can go unnoticed, as when a connection dies in silence. */
const RECHECK_MS = 5000;

/** Tells every process that a task has changed, once the transaction commits. */
export async function notify(transaction: Queries, taskKey: string): Promise<void> {
  await transaction.execute(sql`select pg_notify(${CHANNEL}, ${taskKey})`);
}

/**
 * Wakes whoever watches a task, over one connection for the process. A notice carries nothing: the
 * watcher reads the database, so one that is missed or repeated does no harm.
 */
export class Notices {
  readonly #watchers = new Map<string, Set<() => void>>();

  static async listen(database: Database): Promise<Notices> {
    const notices = new Notices();
    const wake = (taskKey: string): void => {
      for (const watcher of notices.#watchers.get(taskKey) ?? []) watcher();
    };
    await database.listen(CHANNEL, {
      onNotice: wake,
      onGap: () => [...notices.#watchers.keys()].forEach(wake),
    });
    return notices;
  }

  /** Yields at once, and again whenever the task may have changed since, until `signal` aborts. */
  async *watch(taskKey: string, signal: AbortSignal): AsyncGenerator<void> {
    let wake = (): void => {};
    const watcher = (): void => wake();
    const watchers = this.#watchers.get(taskKey) ?? new Set();
    this.#watchers.set(taskKey, watchers.add(watcher));
    signal.addEventListener('abort', watcher);
    const recheck = setInterval(watcher, RECHECK_MS);
    try {
      while (!signal.aborted) {
        // Armed before the reader looks, so that a change during its read is not lost.
        const changed = new Promise<void>((resolve) => {
          wake = resolve;
        });
        yield;
        await changed;
      }
    } finally {
      clearInterval(recheck);
      signal.removeEventListener('abort', watcher);
      watchers.delete(watcher);
      if (watchers.size === 0) this.#watchers.delete(taskKey);
    }
  }
}

import { type Database, type Queries, tasks } from '@backline/database';
import { type SQL, sql } from 'drizzle-orm';

const CHANNEL = 'backline_tasks';

/** How long a lost notification can go unnoticed, as when a connection dies in silence. */
const RECHECK_MS = 5000;

/** Returned from a task's update, it tells every process of that once the transaction commits. */
export const NOTIFY: SQL = sql`pg_notify(${CHANNEL}, ${tasks.key}::text)`;

interface Watcher {
  wake(): void;
  /** The last event that it has seen. One that does not say is woken at every recheck. */
  seen?(): number;
}

/**
 * Wakes whoever watches a task, over one connection for the process. A notification carries nothing: the
 * watcher reads the database, so one that is missed or repeated does no harm.
 */
export class Notifications {
  readonly #db: Queries;
  readonly #watchers = new Map<string, Set<Watcher>>();
  readonly #timer = setInterval(() => void this.#recheck(), RECHECK_MS).unref();

  private constructor(db: Queries) {
    this.#db = db;
  }

  static async listen(database: Database): Promise<Notifications> {
    const notifications = new Notifications(database.queries);
    await database.listen(CHANNEL, {
      onNotification(taskKey) {
        for (const watcher of notifications.#watchers.get(taskKey) ?? []) watcher.wake();
      },
      onGap: () => void notifications.#recheck(),
    });
    return notifications;
  }

  /** Yields at once, and again whenever the task may have changed since, until `signal` aborts. */
  async *watch(taskKey: string, signal: AbortSignal, seen?: () => number): AsyncGenerator<void> {
    let resume = (): void => {};
    const watcher: Watcher = { wake: () => resume(), seen };
    const watchers = this.#watchers.get(taskKey) ?? new Set();
    this.#watchers.set(taskKey, watchers.add(watcher));
    signal.addEventListener('abort', watcher.wake);
    try {
      while (!signal.aborted) {
        // Armed before the reader looks, so that a change during its read is not lost.
        const changed = new Promise<void>((resolve) => {
          resume = resolve;
        });
        yield;
        await changed;
      }
    } finally {
      signal.removeEventListener('abort', watcher.wake);
      watchers.delete(watcher);
      if (watchers.size === 0) this.#watchers.delete(taskKey);
    }
  }

  close(): void {
    clearInterval(this.#timer);
  }

  /** One query for all the watchers, however many streams are open. */
  async #recheck(): Promise<void> {
    const keys = [...this.#watchers.keys()];
    if (keys.length === 0) return;
    const rows = await this.#db
      .select({ key: tasks.key, lastEvent: tasks.lastEvent })
      .from(tasks)
      .where(sql`${tasks.key} = any(${`{${keys.join()}}`}::uuid[])`)
      .catch(() => undefined);
    // The database is away, and the next recheck looks again.
    if (!rows) return;
    const latest = new Map(rows.map(({ key, lastEvent }) => [key, lastEvent]));
    for (const key of keys) {
      for (const { wake, seen } of this.#watchers.get(key) ?? [])
        if (!seen || seen() !== latest.get(key)) wake();
    }
  }
}

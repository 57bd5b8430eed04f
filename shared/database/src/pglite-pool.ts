import { EventEmitter, once } from 'node:events';
import { setImmediate } from 'node:timers/promises';
import type { PGlite } from '@electric-sql/pglite';
import type { PgPool, PgPoolClient, PgQueryResult } from 'bullmq';

/**
 * Presents PGlite's single connection as the `pg.Pool` that BullMQ expects. PGlite holds these queries
 * back while one of our transactions is open, so never await the queue inside a transaction.
 */
export class PglitePool extends EventEmitter implements PgPool {
  /** Tells BullMQ that a waiting connection cannot die unnoticed, so it need not poll. */
  readonly options = { keepAlive: true };
  readonly #database: PGlite;
  readonly #clients = new Set<EventEmitter>();
  #running = 0;

  constructor(database: PGlite) {
    super();
    this.setMaxListeners(0);
    this.#database = database;
    database.onNotification((channel, payload) => {
      for (const client of this.#clients) client.emit('notification', { channel, payload });
    });
  }

  async query<Row>(sql: string, values: readonly unknown[] = []): Promise<PgQueryResult<Row>> {
    this.#running++;
    try {
      // PGlite computes synchronously: without this, a busy queue starves sockets and timers.
      await setImmediate();
      const parameters = values.map((value) => value ?? null);
      const result = parameters.length
        ? await this.#database.query(sql, parameters)
        : (await this.#database.exec(sql)).at(-1);
      const rows = (result?.rows ?? []) as Row[];
      return { rows, rowCount: rows.length || (result?.affectedRows ?? 0) };
    } finally {
      if (--this.#running === 0) this.emit('idle');
    }
  }

  async connect(): Promise<PgPoolClient> {
    const client = new EventEmitter();
    this.#clients.add(client);
    return Object.assign(client, {
      query: this.query.bind(this),
      release: (): void => void this.#clients.delete(client),
    });
  }

  /** Waits until no query is running and none follows on from the last. */
  async end(): Promise<void> {
    await setImmediate();
    while (this.#running > 0) {
      await once(this, 'idle');
      await setImmediate();
    }
  }
}

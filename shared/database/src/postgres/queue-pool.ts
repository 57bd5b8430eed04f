import { EventEmitter } from 'node:events';
import type { PgPool, PgPoolClient, PgQueryResult } from 'bullmq';
import type pg from 'pg';
import type { Database } from '../database.ts';

const LISTEN = /^LISTEN (\w+);?\s*$/m;
const NAMES_CONNECTION = /^SELECT set_config\('application_name'/;

/**
 * BullMQ gives each of its workers a connection to wait on, and a process has some twenty. Here they share one, and
 * the few other queries that they would make on it go to the pool.
 */
export class QueuePool extends EventEmitter implements PgPool {
  /** Tells BullMQ that a waiting connection cannot die unnoticed, so it need not poll. */
  readonly options = { keepAlive: true };
  readonly #pool: pg.Pool;
  readonly #listen: Database['listen'];
  readonly #channels = new Map<string, Promise<void>>();
  readonly #waiting = new Set<EventEmitter>();

  constructor(pool: pg.Pool, listen: Database['listen']) {
    super();
    this.setMaxListeners(0);
    [this.#pool, this.#listen] = [pool, listen];
  }

  async query<Row>(sql: string, values: readonly unknown[] = []): Promise<PgQueryResult<Row>> {
    const { rows, rowCount } = await this.#pool.query(sql, [...values]);
    return { rows: rows as Row[], rowCount };
  }

  async connect(): Promise<PgPoolClient> {
    const client = new EventEmitter();
    const query = async <Row>(sql: string, values?: readonly unknown[]): Promise<PgQueryResult<Row>> => {
      const channel = LISTEN.exec(sql)?.[1];
      if (channel) await this.#subscribe(client, channel);
      return channel || NAMES_CONNECTION.test(sql) ? { rows: [], rowCount: 0 } : this.query(sql, values);
    };
    return Object.assign(client, { query, release: (): void => void this.#waiting.delete(client) });
  }

  /** The database closes the real pool. */
  async end(): Promise<void> {}

  async #subscribe(client: EventEmitter, channel: string): Promise<void> {
    const tell = (event: string, what: unknown): void => {
      for (const waiting of [...this.#waiting]) waiting.emit(event, what);
    };
    const listening =
      this.#channels.get(channel) ??
      this.#listen(channel, {
        onNotification: (payload) => tell('notification', { channel, payload }),
        // As after the loss of a connection of its own, each worker then looks for what it has missed.
        onGap: () => tell('error', new Error('The connection for notifications was lost for a while')),
      });
    this.#channels.set(channel, listening);
    await listening.catch((error: unknown) => {
      this.#channels.delete(channel);
      throw error;
    });
    this.#waiting.add(client);
  }
}

import { setTimeout } from 'node:timers/promises';
import { ConfigError, type Logger } from '@backline/config';
import { messageOf } from '@backline/contracts';
import { runMigrations } from 'bullmq';
import { drizzle } from 'drizzle-orm/node-postgres';
import { migrate } from 'drizzle-orm/node-postgres/migrator';
import pg from 'pg';
import { type Database, type Listener, MIGRATIONS, type Opening } from './database.ts';
import { queriesOn } from './pooled-queries.ts';

const RECONNECT_MS = 1000;

/** A process that is suspended or cut off in a transaction would otherwise keep its rows locked for everyone. */
const IDLE_IN_TRANSACTION_MS = 10_000;

/** A new connection is a new PostgreSQL process with cold caches, which every burst after a lull would wait for. */
const IDLE_CONNECTION_MS = 300_000;

export async function openPostgres(
  connectionString: string,
  log: Logger,
  { unmigrated, slowTransactions }: Opening,
): Promise<Database> {
  const settings: pg.ClientConfig = { connectionString, keepAlive: true, connectionTimeoutMillis: 10_000 };
  const onError = (error: Error): void => log.warn({ reason: error.message }, 'lost a PostgreSQL connection');
  const pools: pg.Pool[] = [];
  const closing = new AbortController();

  function openPool(extra: pg.PoolConfig): pg.Pool {
    const pool = new pg.Pool({
      ...settings,
      idleTimeoutMillis: IDLE_CONNECTION_MS,
      idle_in_transaction_session_timeout: slowTransactions ? undefined : IDLE_IN_TRANSACTION_MS,
      ...extra,
    }).setMaxListeners(0);
    // An error on a connection with no listener, idle or in use, would end the process.
    pool.on('error', () => {}).on('connect', (client) => client.on('error', onError));
    pools.push(pool);
    return pool;
  }

  async function connect(): Promise<pg.Client> {
    const client = new pg.Client(settings).on('error', onError);
    await client.connect();
    return client;
  }

  async function listen(channel: string, listener: Listener): Promise<void> {
    const client = await connect();
    const end = (): void => void client.end();
    if (closing.signal.aborted) return end();
    closing.signal.addEventListener('abort', end);
    client.on('notification', ({ payload = '' }) => listener.onNotice(payload));
    await client.query(`LISTEN ${pg.escapeIdentifier(channel)}`);
    client.once('end', () => {
      closing.signal.removeEventListener('abort', end);
      void listenAgain(channel, listener);
    });
  }

  async function listenAgain(channel: string, listener: Listener): Promise<void> {
    while (!closing.signal.aborted) {
      try {
        await listen(channel, listener);
        return listener.onGap();
      } catch {
        await setTimeout(RECONNECT_MS);
      }
    }
  }

  const migrator = await connect().catch((error: unknown) => {
    throw new ConfigError(`Cannot connect to PostgreSQL: ${messageOf(error)}. Check DATABASE_URL.`);
  });
  try {
    // Processes that start together take turns. The lock ends with the connection.
    await migrator.query(`SELECT pg_advisory_lock(hashtext('backline migrations'))`);
    if (!unmigrated) await migrate(drizzle(migrator), MIGRATIONS);
  } finally {
    await migrator.end();
  }

  return {
    queries: queriesOn(openPool({ max: 10 })),
    async openQueuePool() {
      // Every BullMQ worker keeps one connection to wait on.
      const pool = openPool({ max: 40, options: '-c search_path=bullmq' });
      const client = await pool.connect();
      await runMigrations(client).finally(() => client.release());
      return pool;
    },
    listen,
    async close() {
      closing.abort();
      await Promise.all(pools.map((pool) => pool.end()));
    },
  };
}

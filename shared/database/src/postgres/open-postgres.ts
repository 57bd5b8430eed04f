import { setTimeout } from 'node:timers/promises';
import type { Logger } from '@backline/config';
import { runMigrations } from 'bullmq';
import { drizzle } from 'drizzle-orm/node-postgres';
import { migrate } from 'drizzle-orm/node-postgres/migrator';
import pg from 'pg';
import { type Database, type Listener, MIGRATIONS, type Opening } from '../database.ts';
import { type Address, connect, settingsFor } from './connect.ts';
import { queriesOn } from './pooled-queries.ts';
import { lockMigrations, poolSize, requireSession } from './prepare-server.ts';
import { QueuePool } from './queue-pool.ts';

const RECONNECT_MS = 1000;

/** A process that is suspended or cut off in a transaction would otherwise keep its rows locked for everyone. */
const IDLE_IN_TRANSACTION_MS = 10_000;

/** A new connection is a new PostgreSQL process with cold caches, which every burst after a lull would wait for. */
const IDLE_CONNECTION_MS = 300_000;

/** With `directUrl`, `url` may be a pooler in transaction mode, and is used for nothing that outlasts a transaction. */
export async function openPostgres(
  { url, directUrl }: { url: string; directUrl: string | undefined },
  log: Logger,
  { unmigrated, slowTransactions }: Opening,
): Promise<Database> {
  const main: Address = { url, variable: 'DATABASE_URL' };
  const direct: Address = directUrl ? { url: directUrl, variable: 'DATABASE_DIRECT_URL' } : main;
  const onError = (error: Error): void => log.warn({ reason: error.message }, 'lost a PostgreSQL connection');
  const pools: pg.Pool[] = [];
  const closing = new AbortController();

  function openPool(address: Address, max: number, setUp: string | undefined): pg.Pool {
    const pool = new pg.Pool({
      ...settingsFor(address),
      max,
      idleTimeoutMillis: IDLE_CONNECTION_MS,
      // An error on a connection with no listener, idle or in use, would end the process.
      onConnect: async (client) => {
        client.on('error', onError);
        if (setUp) await client.query(setUp);
      },
    }).setMaxListeners(0);
    pools.push(pool.on('error', () => {}));
    return pool;
  }

  async function listen(channel: string, listener: Listener): Promise<void> {
    const client = await connect(direct, onError);
    const end = (): void => void client.end();
    if (closing.signal.aborted) return end();
    closing.signal.addEventListener('abort', end);
    client.on('notification', ({ payload = '' }) => listener.onNotification(payload));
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

  const clients: pg.Client[] = [];
  async function borrow(address: Address): Promise<pg.Client> {
    const client = await connect(address, onError);
    clients.push(client);
    return client;
  }
  let size: number;
  try {
    const other = await borrow(main);
    size = await poolSize(other);
    if (!unmigrated) {
      const session = await borrow(direct);
      await requireSession(session, other, direct.variable);
      await lockMigrations(session, log);
      await migrate(drizzle(session), MIGRATIONS);
    }
  } finally {
    await Promise.all(clients.map((client) => client.end()));
  }

  const idleLimit = `idle_in_transaction_session_timeout = ${IDLE_IN_TRANSACTION_MS}`;
  const limiting = (scope: string): string | undefined =>
    slowTransactions ? undefined : `set ${scope} ${idleLimit}`;
  return {
    queries: directUrl
      ? queriesOn(openPool(main, size, undefined), limiting('local'))
      : queriesOn(openPool(main, size, limiting('session'))),
    async openQueuePool() {
      const pool = openPool(direct, size, `set search_path = bullmq; set ${idleLimit}`);
      const client = await pool.connect();
      await runMigrations(client).finally(() => client.release());
      return new QueuePool(pool, listen);
    },
    listen,
    async close() {
      closing.abort();
      await Promise.all(pools.map((pool) => pool.end()));
    },
  };
}

import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { setImmediate, setTimeout } from 'node:timers/promises';
import { ConfigError, type Logger, StoreAwayError } from '@backline/config';
import type pg from 'pg';
import { theRow } from '../results.ts';

const NOTIFICATION_MS = 2000;
const LOCK_PATIENCE_MS = 10_000;
const LOCK_RETRY_MS = 100;
const LOCK = `hashtext('backline migrations')`;

const POOL = { least: 2, most: 10 };
/** One for our notifications, and one for the queue's. */
const LISTENERS = 2;

/** A pooler in transaction mode takes LISTEN, and then drops the notifications. It would keep our lock too. */
export async function requireSession(
  listener: pg.Client,
  sender: pg.Client,
  variable: string,
): Promise<void> {
  const channel = `backline_${randomUUID().replaceAll('-', '')}`;
  const heard = once(listener, 'notification').then(
    () => true,
    () => false,
  );
  await listener.query(`LISTEN ${channel}`);
  await sender.query(`NOTIFY ${channel}`);
  const patience = new AbortController();
  const isHeard = await Promise.race([
    heard,
    // In a process that was held up, timers fire before what has arrived is read.
    setTimeout(NOTIFICATION_MS, false, { signal: patience.signal }).then(
      () => setImmediate(false),
      () => false,
    ),
  ]);
  patience.abort();
  if (isHeard) return;
  const [other, remedy] =
    variable === 'DATABASE_URL'
      ? ['', 'Keep it, and also set DATABASE_DIRECT_URL']
      : [', or to another database than DATABASE_URL', 'Set it'];
  throw new ConfigError(
    `${variable} leads to a pooler in transaction mode, which cannot pass on notifications${other}. ${remedy} to PostgreSQL's own address, or to a pool in session mode.`,
  );
}

/** Processes that start together take turns. The lock ends with the connection. */
export async function lockMigrations(client: pg.Client, log: Logger): Promise<void> {
  for (let waited = 0; waited < LOCK_PATIENCE_MS; waited += LOCK_RETRY_MS) {
    if (theRow((await client.query(`select pg_try_advisory_lock(${LOCK}) as taken`)).rows).taken) return;
    if (waited === 1000) log.warn('waiting for another process to migrate the database');
    await setTimeout(LOCK_RETRY_MS);
  }
  const { rows } = await client.query(
    `select pid from pg_locks where locktype = 'advisory' and granted and objid = ${LOCK}::oid
       and database = (select oid from pg_database where datname = current_database())`,
  );
  throw new StoreAwayError(
    `Another connection holds the lock on migrations. If no Backline is migrating, a pooler has kept it: run select pg_terminate_backend(${rows[0]?.pid ?? 'PID'}) in psql.`,
  );
}

/** For each of a process's two pools, so that two processes fit within what the server allows this user. */
export async function poolSize(client: pg.Client): Promise<number> {
  const { allowed } = theRow<{ allowed: number }>(
    (
      await client.query(`select least(
        current_setting('max_connections')::int - current_setting('superuser_reserved_connections')::int,
        (select nullif(rolconnlimit, -1) from pg_roles where rolname = session_user),
        (select nullif(datconnlimit, -1) from pg_database where datname = current_database())) as allowed`)
    ).rows,
  );
  const needed = 2 * POOL.least + LISTENERS;
  if (allowed < needed)
    throw new ConfigError(
      `PostgreSQL allows this user ${allowed} connections, and Backline needs ${needed}. Raise that limit.`,
    );
  return Math.max(POOL.least, Math.min(POOL.most, Math.floor((allowed / 2 - LISTENERS) / 2)));
}

import { drizzle } from 'drizzle-orm/node-postgres';
import type pg from 'pg';
import type { Queries } from '../database.ts';

const OPTIONS = { casing: 'snake_case' } as const;

/**
 * Drizzle on a pool, but lending connections to transactions itself. Drizzle never gives back one on which
 * BEGIN failed, so each restart of PostgreSQL could shrink the pool, until the process hung.
 * @param prelude is run first in each transaction.
 */
export function queriesOn(pool: pg.Pool, prelude?: string): Queries {
  const queries: Queries = drizzle(pool, OPTIONS);
  const ofClient = new WeakMap<pg.PoolClient, Queries>();
  queries.transaction = async (work, config) => {
    const client = await pool.connect();
    try {
      const own = ofClient.get(client) ?? drizzle(client, OPTIONS);
      ofClient.set(client, own);
      return await own.transaction(async (transaction) => {
        if (prelude) await client.query(prelude);
        return work(transaction);
      }, config);
    } finally {
      client.release();
    }
  };
  return queries;
}

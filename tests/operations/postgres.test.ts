import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { createLogger, parseConfig } from '@backline/config';
import { openDatabase } from '@backline/database';
import { sql } from 'drizzle-orm';
import { describe, expect, it } from 'vitest';
import { serve } from '../support/backline.ts';
import { later } from '../support/cleanup.ts';
import { cluster, freshEnvironment, query } from '../support/environment.ts';
import { gate } from '../support/gate.ts';

describe.runIf(cluster)('PostgreSQL', () => {
  async function open(opening) {
    const config = parseConfig(await freshEnvironment());
    const database = await openDatabase(config, createLogger(config, { write() {} }), opening);
    later(() => database.close());
    return { db: database.queries, url: config.databaseUrl };
  }

  it('has connections left after more transactions than that have failed to begin', async () => {
    const { db } = await open();
    for (let count = 0; count < 12; count++) {
      const refused = db.transaction(async () => {}, { isolationLevel: 'nonsense' });
      await expect(refused).rejects.toThrow(/begin/);
    }
    expect((await db.execute(sql`select 1`)).rowCount).toBe(1);
  });

  it('lets the transaction of a backup or a restore stay idle', async () => {
    const { db } = await open({ slowTransactions: true });
    const { rows } = await db.execute(sql`show idle_in_transaction_session_timeout`);
    expect(rows).toEqual([{ idle_in_transaction_session_timeout: '0' }]);
  });

  it('makes a gateway unready while it is away, and has requests told to come back', async () => {
    const env = await freshEnvironment();
    const address = new URL(env.DATABASE_URL);
    const [realPort, sockets] = [Number(address.port), new Set()];
    let isAway = false;
    const relay = createServer((client) => {
      if (isAway) return client.destroy();
      const server = connect(realPort, '127.0.0.1');
      for (const socket of [client, server]) sockets.add(socket.on('error', () => {}));
      client.pipe(server).pipe(client);
    });
    await once(relay.listen(0, '127.0.0.1').unref(), 'listening');
    address.port = relay.address().port;
    const { url, ad } = await serve({ ...env, DATABASE_URL: address.href }, ['--no-workers']);
    const ready = async () => (await fetch(`${url}/ready`)).json();

    isAway = true;
    for (const socket of sockets) socket.destroy();
    await expect.poll(ready).toEqual({ status: 'unready', database: false, queue: true, storage: true });
    const refused = await ad.post('tasks/get', { id: 'any' });
    expect([refused.status, refused.headers.get('retry-after')]).toEqual([503, '2']);
    expect((await fetch(`${url}/health`)).status).toBe(200);
    isAway = false;
    await expect.poll(ready).toMatchObject({ status: 'ready' });
  });

  it('frees the locks of a process that is stuck in a transaction', async () => {
    const { db, url } = await open();
    const stuck = gate();
    const transaction = db.transaction(async (inner) => {
      await inner.execute(sql`select pg_advisory_xact_lock(1)`);
      await stuck.wait();
    });
    await expect.poll(() => stuck.reached).toBe(true);
    await query(url, 'SELECT pg_advisory_xact_lock(1)');
    stuck.open();
    await expect(transaction).rejects.toThrow();
  });
});

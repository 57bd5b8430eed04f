import { createLogger, parseConfig } from '@backline/config';
import { openDatabase } from '@backline/database';
import { sql } from 'drizzle-orm';
import { expect, it, onTestFinished } from 'vitest';
import { temporaryFolder } from '../support/cleanup.ts';

it('analyses a table that has grown, and trims the log, while the embedded database is open', async () => {
  const config = parseConfig({ BACKLINE_DATA: temporaryFolder() });
  const database = await openDatabase(config, createLogger(config, 2));
  onTestFinished(() => database.close());
  const read = async (query) => (await database.queries.execute(query)).rows[0].value;
  const start = await read(sql`select pg_current_wal_lsn()::text as value`);

  await database.queries.execute(
    sql`insert into backline.discarded select repeat(md5(n::text), 30) from generate_series(1, 32000) n`,
  );

  await expect
    .poll(() => read(sql`select reltuples as value from pg_class where relname = 'discarded'`))
    .toBeGreaterThan(25_000);
  await expect
    .poll(() => read(sql`select (redo_lsn - ${start}::pg_lsn)::int as value from pg_control_checkpoint()`))
    .toBeGreaterThan(32e6);
});

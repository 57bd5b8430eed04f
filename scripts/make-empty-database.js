// Runs `initdb` and BullMQ's migrations once, at build time, so that no new data folder has to.
import { mkdir, writeFile } from 'node:fs/promises';
import { PGlite } from '@electric-sql/pglite';
import { runMigrations } from 'bullmq';

const database = await PGlite.create();
await runMigrations({
  /** @type {<Row>(sql: string, values?: readonly unknown[]) => Promise<{ rows: Row[] }>} */
  query: async (sql, values) =>
    values
      ? database.query(sql, [...values])
      : { rows: /** @type {never[]} */ ((await database.exec(sql)).at(-1)?.rows ?? []) },
});
await database.exec('CHECKPOINT');
const archive = await database.dumpDataDir('gzip');
await database.close();
await mkdir('dist', { recursive: true });
await writeFile('dist/empty-database.tar.gz', new Uint8Array(await archive.arrayBuffer()));

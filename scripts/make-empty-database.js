// Runs `initdb` and all the migrations once, at build time, so that no new data folder has to.
import { mkdir, writeFile } from 'node:fs/promises';
import { PGlite } from '@electric-sql/pglite';
import { runMigrations } from 'bullmq';
import { drizzle } from 'drizzle-orm/pglite';
import { migrate } from 'drizzle-orm/pglite/migrator';

const database = await PGlite.create();
await runMigrations({
  /** @type {<Row>(sql: string, values?: readonly unknown[]) => Promise<{ rows: Row[] }>} */
  query: async (sql, values) =>
    values
      ? database.query(sql, [...values])
      : { rows: /** @type {never[]} */ ((await database.exec(sql)).at(-1)?.rows ?? []) },
});
await migrate(drizzle(database), {
  migrationsFolder: 'shared/database/migrations',
  migrationsTable: 'backline_migrations',
});
// The templates are for making further databases, and are half of the files.
await database.exec('UPDATE pg_database SET datistemplate = false');
for (const name of ['template0', 'template1']) await database.exec(`DROP DATABASE ${name}`);
await database.exec('CHECKPOINT');
const archive = await database.dumpDataDir('gzip');
await database.close();
await mkdir('dist', { recursive: true });
await writeFile('dist/empty-database.tar.gz', new Uint8Array(await archive.arrayBuffer()));

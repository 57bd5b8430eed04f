import { existsSync } from 'node:fs';
import { readFile, rm, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { installedFile, type Logger, syncFolder } from '@backline/config';
import { PGlite, type PGliteOptions, types } from '@electric-sql/pglite';
import { runMigrations } from 'bullmq';
import { drizzle } from 'drizzle-orm/pglite';
import { migrate } from 'drizzle-orm/pglite/migrator';
import { type Database, MIGRATIONS, type Opening } from './database.ts';
import { lockFolder } from './folder-lock.ts';
import { watchSpace } from './low-space.ts';
import { PglitePool } from './pglite-pool.ts';
import { SyncingFs } from './syncing-fs.ts';
import { startUpkeep } from './upkeep.ts';

/** Made by the build. Unpacking it takes far less time and memory than `initdb` does in WebAssembly. */
const EMPTY_DATABASE = 'dist/empty-database.tar.gz';

/**
 * By default V8 optimises whatever PostgreSQL runs while it starts, which doubles the processor time of a
 * start and takes 70 MB. With this, it optimises only what stays busy.
 */
const OPTIMISE_LATE = '--wasm-tiering-budget=200000000';

const asJson = (value: unknown): string => (typeof value === 'string' ? value : JSON.stringify(value));

const OPTIONS: PGliteOptions = {
  startParams: [
    // `-F` turns syncing off, and of the ways to sync, only `fsync` reaches the file system.
    ...PGlite.defaultStartParams.filter((parameter) => parameter !== '-F'),
    ...['-c', 'wal_sync_method=fsync'],
    // The default of 128 MB is all resident from the start, and the system caches the files anyway.
    ...['-c', 'shared_buffers=16MB'],
    // A tenth of the usual sample, since nothing else runs while a table is analysed.
    ...['-c', 'default_statistics_target=10'],
  ],
  // BullMQ is written for `pg`, which returns bigints as text and passes JSON text through.
  parsers: { [types.INT8]: (value: string): string => value },
  serializers: { [types.JSON]: asJson, [types.JSONB]: asJson },
};

export async function openEmbedded(
  dataFolder: string,
  log: Logger,
  { unmigrated }: Opening,
): Promise<Database> {
  const unlock = await lockFolder(dataFolder);
  setFlagsFromString(OPTIMISE_LATE);
  try {
    const client = await openOrCreate(join(dataFolder, 'database'));
    const queries = drizzle(client, { casing: 'snake_case' });
    const pool = new PglitePool(client);
    if (!unmigrated) {
      await migrate(queries, MIGRATIONS);
      await runMigrations(pool);
    }
    const stopWatching = await watchSpace(client, dataFolder, log);
    const stopUpkeep = startUpkeep(client, (err) => log.warn({ err }, 'upkeep of the database failed'));
    return {
      queries,
      async openQueuePool() {
        await client.exec('SET search_path TO bullmq');
        return pool;
      },
      async listen(channel, listener) {
        await client.listen(channel, listener.onNotification);
      },
      async close() {
        await Promise.all([stopUpkeep(), stopWatching()]);
        await pool.end();
        await client.close();
        await unlock();
      },
    };
  } catch (error) {
    await unlock();
    throw error;
  }
}

async function openOrCreate(folder: string): Promise<PGlite> {
  // While this marker exists the folder is half made, and holds nothing of the user's.
  const unfinished = `${folder}.unfinished`;
  if (existsSync(folder) && !existsSync(unfinished)) return open(folder);
  await writeFile(unfinished, '');
  await syncFolder(dirname(folder));
  await rm(folder, { recursive: true, force: true });
  const loadDataDir = new Blob([await readFile(installedFile(EMPTY_DATABASE))]);
  // To PostgreSQL the archive is a database that crashed, so it syncs every file as it starts.
  const client = await open(folder, loadDataDir);
  await rm(unfinished);
  await syncFolder(dirname(folder));
  return client;
}

async function open(folder: string, loadDataDir?: Blob): Promise<PGlite> {
  const fs = new SyncingFs(folder);
  const client = await PGlite.create({ ...OPTIONS, fs, loadDataDir });
  fs.isOpen = true;
  return client;
}

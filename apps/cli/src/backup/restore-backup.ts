import { readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { type Config, prepareDataFolder, replaceFile, syncFile, syncFolder } from '@backline/config';
import { type DumpedTable, indexMediaTypes, loadDump } from '@backline/database';
import { openStorage } from '@backline/storage';
import { checkBackup, mediaIn } from './check-backup.ts';
import { OWNER_ONLY, readLines } from './files.ts';
import { type Manifest, PLACES } from './manifest.ts';
import { withDatabase } from './with-database.ts';

/** The records are committed last, so a restore that is cut short can simply be run again. */
export async function restoreBackup(config: Config, folder: string): Promise<Manifest> {
  const manifest = await checkBackup(folder);
  await prepareDataFolder(config.dataFolder);
  const readTables = (): DumpedTable[] =>
    manifest.tables.map((table) => ({ ...table, rows: readLines(join(folder, PLACES.table(table.name))) }));

  await withDatabase(config, {}, (db) =>
    db.transaction(async (transaction) => {
      await loadDump(transaction, { ...manifest, tables: readTables() });
      const storage = await openStorage(config);
      await storage.check();
      const typeOf = await indexMediaTypes(transaction, readTables());
      for await (const { key } of mediaIn(folder)) {
        const mediaType = (await typeOf(key)) ?? 'application/octet-stream';
        await storage.put(key, mediaType, { path: join(folder, PLACES.media(key)) });
      }
      await restoreSecrets(config, folder, manifest);
    }),
  );
  return manifest;
}

/** They replace any that the new installation has made for itself, which nobody relies on yet. */
async function restoreSecrets({ dataFolder }: Config, folder: string, { secrets }: Manifest): Promise<void> {
  for (const { name } of secrets) {
    const draft = join(dataFolder, `${name}.restoring`);
    await writeFile(draft, await readFile(join(folder, PLACES.secret(name))), { mode: OWNER_ONLY.file });
    await syncFile(draft);
    await replaceFile(draft, join(dataFolder, name));
  }
  await syncFolder(dataFolder);
}

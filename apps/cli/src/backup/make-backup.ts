import { existsSync } from 'node:fs';
import { chmod, copyFile, mkdir, readdir, rm } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { type Config, makeWritableFolder, prepareDataFolder, VERSION } from '@backline/config';
import type { Dump } from '@backline/database';
import { MEDIA_FOLDER, openStorage, type Storage } from '@backline/storage';
import { checksumOf, OWNER_ONLY, syncTree, writeLines } from './files.ts';
import { isMediaKey, type Manifest, PLACES, SECRET_NAME, writeManifest } from './manifest.ts';
import { withRecords } from './with-records.ts';

/** One that fails or is interrupted leaves the folder empty, so that it can be run again. */
export async function makeBackup(config: Config, folder: string, signal?: AbortSignal): Promise<Manifest> {
  if (!config.databaseUrl && !existsSync(config.dataFolder)) throw nothingToBackUp(config);
  if (!config.databaseUrl) await prepareDataFolder(config.dataFolder);
  await claimEmptyFolder(folder);
  try {
    const records = await withRecords(config, (dump) => saveRecords(config, dump, folder, signal), signal);
    // A file is stored before any record names it, so a listing after the snapshot misses none.
    const index = join(folder, PLACES.mediaIndex);
    const files = await writeLines(index, saveMedia(await openStorage(config), folder), signal);
    const manifest = {
      release: VERSION,
      ...records,
      mediaIndex: { files, ...(await checksumOf(index)) },
      secrets: await saveSecrets(config, folder),
    };
    await writeManifest(folder, manifest);
    await syncTree(folder);
    return manifest;
  } catch (error) {
    for (const name of await readdir(folder)) await rm(join(folder, name), { recursive: true });
    throw error;
  }
}

function nothingToBackUp({ databaseUrl, dataFolder }: Config): Error {
  return new Error(
    `There is no installation in ${databaseUrl ? 'that database' : dataFolder}. Check BACKLINE_DATA and DATABASE_URL.`,
  );
}

async function claimEmptyFolder(folder: string): Promise<void> {
  const taken = new Error(`${folder} is in use. Name a new or empty folder for the backup.`);
  const explain = (error: NodeJS.ErrnoException): never => {
    throw error.code === 'EEXIST' ? taken : error;
  };
  await makeWritableFolder(folder, OWNER_ONLY.folder).catch(explain);
  if ((await readdir(folder)).length > 0) throw taken;
  await chmod(folder, OWNER_ONLY.folder);
  // Of two backups that both found the folder empty, only one can make this.
  await mkdir(dirname(join(folder, PLACES.table('any'))), OWNER_ONLY.folder).catch(explain);
}

async function saveRecords(
  config: Config,
  { migrations, sequences, ...dump }: Dump,
  folder: string,
  signal: AbortSignal | undefined,
): Promise<Pick<Manifest, 'createdAt' | 'migrations' | 'sequences' | 'tables'>> {
  if (migrations.length === 0) throw nothingToBackUp(config);
  const createdAt = new Date().toISOString();
  const tables: Manifest['tables'] = [];
  for (const { name, columns, rows } of dump.tables) {
    const path = join(folder, PLACES.table(name));
    tables.push({ name, columns, rows: await writeLines(path, rows, signal), ...(await checksumOf(path)) });
  }
  return { createdAt, migrations, sequences, tables };
}

async function saveFile(
  path: string,
  copyTo: (path: string) => Promise<void>,
): ReturnType<typeof checksumOf> {
  await mkdir(dirname(path), { recursive: true, mode: OWNER_ONLY.folder });
  await copyTo(path);
  await chmod(path, OWNER_ONLY.file);
  return checksumOf(path);
}

/** Gives the lines of the media index. */
async function* saveMedia(storage: Storage, folder: string): AsyncGenerator<string> {
  for await (const key of storage.list(MEDIA_FOLDER)) {
    if (!isMediaKey(key)) continue;
    const saved = await saveFile(join(folder, PLACES.media(key)), (path) => storage.copyTo(key, path)).catch(
      (error: NodeJS.ErrnoException) => {
        // A running server has deleted it since it was listed.
        if (error.code === 'ENOENT' || error.name === 'NoSuchKey') return undefined;
        throw error;
      },
    );
    if (saved) yield JSON.stringify({ key, ...saved });
  }
}

async function saveSecrets({ dataFolder }: Config, folder: string): Promise<Manifest['secrets']> {
  const names = existsSync(dataFolder) ? await readdir(dataFolder) : [];
  const secrets: Manifest['secrets'] = [];
  for (const name of names.filter((found) => SECRET_NAME.test(found))) {
    const copyTo = (path: string): Promise<void> => copyFile(join(dataFolder, name), path);
    secrets.push({ name, ...(await saveFile(join(folder, PLACES.secret(name)), copyTo)) });
  }
  return secrets;
}

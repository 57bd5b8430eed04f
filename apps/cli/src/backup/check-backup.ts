import { realpath, stat } from 'node:fs/promises';
import { join, sep } from 'node:path';
import { compareMigrations } from '@backline/database';
import { checksumOf, readLines } from './files.ts';
import { damaged, isMediaKey, type Manifest, mediaEntry, PLACES, readManifest, tooNew } from './manifest.ts';

/** Reads a whole backup, and throws unless this release can restore it. */
export async function checkBackup(folder: string): Promise<Manifest> {
  const manifest = await readManifest(folder);
  const standing = compareMigrations(manifest.migrations);
  if (standing === 'newer') throw tooNew(folder);
  if (standing === 'foreign') {
    throw new Error(
      `The backup in ${folder} is of a database with other migrations than Backline's. Restore it with the build that made it.`,
    );
  }
  const root = await realpath(folder);

  async function checkFile(place: string, { sha256 }: { sha256: string }): Promise<void> {
    const path = await realpath(join(root, place)).catch((error: NodeJS.ErrnoException) => {
      throw error.code === 'ENOENT' ? damaged(folder, `${place} is missing`) : error;
    });
    if (!path.startsWith(join(root, sep)) || !(await stat(path)).isFile()) {
      throw damaged(folder, `${place} is not a file inside it`);
    }
    if ((await checksumOf(path)).sha256 !== sha256) throw damaged(folder, `${place} has been changed`);
  }

  for (const table of manifest.tables) await checkFile(PLACES.table(table.name), table);
  for (const secret of manifest.secrets) await checkFile(PLACES.secret(secret.name), secret);
  await checkFile(PLACES.mediaIndex, manifest.mediaIndex);
  for await (const file of mediaIn(folder)) await checkFile(PLACES.media(file.key), file);
  return manifest;
}

export async function* mediaIn(folder: string): AsyncGenerator<{ key: string; sha256: string }> {
  for await (const line of readLines(join(folder, PLACES.mediaIndex))) {
    const file = mediaEntry.safeParse(JSON.parse(line)).data;
    if (!file || !isMediaKey(file.key)) {
      throw damaged(folder, `${PLACES.mediaIndex} names a file outside the media folder`);
    }
    yield file;
  }
}

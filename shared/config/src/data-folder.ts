import { existsSync } from 'node:fs';
import { readdir, statfs } from 'node:fs/promises';
import { join, sep } from 'node:path';
import { fileProblem, isFileProblem, isOutOfSpace } from './file-problem.ts';
import { makeWritableFolder } from './writable-folder.ts';

/** Below this the embedded database may not open: it takes 30 MB, and its log grows by 16 MB at a time. */
export const LOW_SPACE_BYTES = 50e6;

const ELSEWHERE = 'set BACKLINE_DATA to another folder';

/** The system's refusal of something in the data folder, with its remedy. Any other error is kept as it is. */
export function explainInDataFolder(folder: string, error: unknown): unknown {
  if (!isFileProblem(error)) return error;
  // A copy names its target as `dest`, a write names no file, and a folder that cannot be made names a parent.
  const path = 'dest' in error ? String(error.dest) : (error.path ?? folder);
  if (!isWithin(path, folder) && !isWithin(folder, path)) return error;
  const remedy = isOutOfSpace(error)
    ? 'Free some space there'
    : ['EACCES', 'EPERM'].includes(error.code)
      ? 'Run this as a user who may write there'
      : 'Mend that';
  return new Error(
    `Cannot use the data folder ${folder}, as ${fileProblem(error)}. ${remedy}, or ${ELSEWHERE}.`,
    { cause: error },
  );
}

/** Makes the data folder, and refuses one that cannot be written or in which someone's files would be harmed. */
export async function prepareDataFolder(folder: string): Promise<void> {
  await makeWritableFolder(folder, 0o700).catch((error: unknown) => {
    throw explainInDataFolder(folder, error);
  });
  const foreign = await findForeign(folder);
  if (foreign === undefined) return;
  throw new Error(
    `The data folder ${folder} holds ${foreign}, which is not Backline's and would not be safe there. Move it, or ${ELSEWHERE}.`,
  );
}

function isWithin(path: string, folder: string): boolean {
  return join(path, sep).startsWith(join(folder, sep));
}

export async function freeBytes(folder: string): Promise<number> {
  const { bavail, bsize } = await statfs(folder);
  return bavail * bsize;
}

/** A file system that cannot tell its free space is taken to have some. */
export async function isLowOnSpace(config: { dataFolder: string; minFreeBytes: number }): Promise<boolean> {
  return (await freeBytes(config.dataFolder).catch(() => config.minFreeBytes)) < config.minFreeBytes;
}

/** The engine empties `scratch`, and PGlite takes over a `database` that holds none. Both are common names. */
async function findForeign(folder: string): Promise<string | undefined> {
  const stray = (await namesIn(join(folder, 'scratch'))).find((name) => !name.startsWith('step-'));
  if (stray) return join('scratch', stray);
  // In this order, so that a database that another process is making now is not taken for foreign.
  const [first] = await namesIn(join(folder, 'database'));
  const isOurs = ['database.unfinished', 'database/PG_VERSION'].some((mark) =>
    existsSync(join(folder, mark)),
  );
  return first && !isOurs ? join('database', first) : undefined;
}

/** Less what file managers leave in any folder that they show. */
async function namesIn(folder: string): Promise<string[]> {
  const names = await readdir(folder).catch(() => []);
  return names.filter((name) => !['.DS_Store', 'Thumbs.db', 'desktop.ini'].includes(name));
}

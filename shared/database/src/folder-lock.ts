import { mkdir } from 'node:fs/promises';
import { join } from 'node:path';
import { tryLockFile } from '@backline/config';

export class FolderBusyError extends Error {
  override readonly name = 'FolderBusyError';

  constructor(folder: string) {
    super(
      `Another Backline process is using the data folder ${folder}. Stop it, set BACKLINE_DATA to another folder, or set DATABASE_URL to run several processes.`,
    );
  }
}

/**
 * PGlite lets two processes open one folder, and then they disagree.
 * @returns a function that releases the lock.
 */
export async function lockFolder(folder: string): Promise<() => Promise<void>> {
  await mkdir(folder, { recursive: true, mode: 0o700 });
  const unlock = await tryLockFile(join(folder, 'lock'));
  if (!unlock) throw new FolderBusyError(folder);
  return unlock;
}

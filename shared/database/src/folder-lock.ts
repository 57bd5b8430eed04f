import { mkdir, open } from 'node:fs/promises';
import { join } from 'node:path';

export class FolderBusyError extends Error {
  override readonly name = 'FolderBusyError';

  constructor(folder: string) {
    super(
      `Another Backline process is using the data folder ${folder}. Stop it, set BACKLINE_DATA to another folder, or set DATABASE_URL to run several processes.`,
    );
  }
}

/**
 * PGlite lets two processes open one folder, and then they disagree. The operating system holds this
 * lock, so it ends the moment that its process is killed, and not while that is merely suspended.
 * @returns a function that releases the lock.
 */
export async function lockFolder(folder: string): Promise<() => Promise<void>> {
  // A native module, which an installation on PostgreSQL need not be able to load.
  const { tryLock } = await import('fs-native-extensions');
  await mkdir(folder, { recursive: true, mode: 0o700 });
  const file = await open(join(folder, 'lock'), 'a+');
  if (tryLock(file.fd)) return () => file.close();
  await file.close();
  throw new FolderBusyError(folder);
}

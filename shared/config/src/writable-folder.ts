import { existsSync } from 'node:fs';
import { access, constants, mkdir } from 'node:fs/promises';
import { dirname, resolve } from 'node:path';

/** Makes the folder if it is missing, and throws the system's error if nothing can be written there. */
export async function makeWritableFolder(folder: string, mode?: number): Promise<void> {
  await mkdir(folder, { recursive: true, mode }).catch(async (error: NodeJS.ErrnoException) => {
    // A recursive `mkdir` on a read-only disk reports that the folder is missing.
    if (error.code === 'ENOENT') await access(nearestExisting(resolve(folder)), constants.W_OK);
    throw error;
  });
  await access(folder, constants.W_OK | constants.X_OK);
}

function nearestExisting(path: string): string {
  return existsSync(path) || path === dirname(path) ? path : nearestExisting(dirname(path));
}

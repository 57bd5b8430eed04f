import { readdir, stat } from 'node:fs/promises';
import { join } from 'node:path';

/** Every file at any depth, with its size. One that vanishes meanwhile is left out. */
export async function filesUnder(folder: string): Promise<Array<{ path: string; bytes: number }>> {
  const found = [];
  for (const name of await readdir(folder, { recursive: true })) {
    const path = join(folder, name);
    const stats = await stat(path).catch(() => undefined);
    if (stats?.isFile()) found.push({ path, bytes: stats.size });
  }
  return found;
}

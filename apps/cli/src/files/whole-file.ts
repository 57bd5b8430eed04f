import { rm, writeFile } from 'node:fs/promises';
import { replaceFile } from '@backline/config';

/** A playout system may be watching the folder, and must never see half a file. */
export async function writeWholeFile(
  path: string,
  content: string | Uint8Array,
  mode?: number,
): Promise<void> {
  const partial = `${path}.partial`;
  try {
    await writeFile(partial, content, { mode });
    await replaceFile(partial, path);
  } catch (error) {
    await rm(partial, { force: true }).catch(() => {});
    throw error;
  }
}

import { rename } from 'node:fs/promises';
import { setTimeout } from 'node:timers/promises';

const HELD = ['EPERM', 'EBUSY', 'EACCES'];
const PAUSES_MS = [20, 100, 400, 1500];

/** `rename`, which on Windows fails for as long as a virus scanner or a player holds either file. */
export async function replaceFile(from: string, to: string): Promise<void> {
  for (const pause of process.platform === 'win32' ? PAUSES_MS : []) {
    try {
      return await rename(from, to);
    } catch (error) {
      if (!HELD.includes(String(Object(error).code))) throw error;
      await setTimeout(pause);
    }
  }
  await rename(from, to);
}

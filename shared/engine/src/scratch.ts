import { mkdir, mkdtemp, readdir, rm, stat, utimes } from 'node:fs/promises';
import { join } from 'node:path';
import { type Config, freeBytes, isOutOfSpace } from '@backline/config';
import { RunLater, TransientError } from '@backline/contracts';
import { DISK_IS_FULL } from './store-outage.ts';

// A process touches the folders that it is using, so one that goes untouched was left by a process that died.

const TOUCH_MS = 4000;
const ABANDONED_AFTER_MS = 20_000;
const PREFIX = 'step-';
const FULL_BELOW_BYTES = 1e6;

function scratchRoot(config: Config): string {
  return join(config.dataFolder, 'scratch');
}

export async function withScratch<Result>(
  config: Config,
  use: (folder: string) => Promise<Result>,
): Promise<Result> {
  await mkdir(scratchRoot(config), { recursive: true, mode: 0o700 });
  const folder = await mkdtemp(join(scratchRoot(config), PREFIX));
  const touching = setInterval(
    () => utimes(folder, new Date(), new Date()).catch(() => {}),
    TOUCH_MS,
  ).unref();
  try {
    return await use(folder);
  } catch (error) {
    // FFmpeg and the programs each fail in their own words, which may even blame the file that they were given.
    const isFull =
      isOutOfSpace(error) || (await freeBytes(folder).catch(() => FULL_BELOW_BYTES)) < FULL_BELOW_BYTES;
    throw isFull && !(error instanceof RunLater) ? new TransientError(DISK_IS_FULL) : error;
  } finally {
    clearInterval(touching);
    await rm(folder, { recursive: true, force: true, maxRetries: 3 });
  }
}

/** `isAlone` says that no step can be running, in this process or another. */
export async function clearAbandonedScratch(config: Config, isAlone: boolean): Promise<void> {
  const before = isAlone ? Number.POSITIVE_INFINITY : Date.now() - ABANDONED_AFTER_MS;
  for (const name of await readdir(scratchRoot(config)).catch(() => [])) {
    if (!name.startsWith(PREFIX)) continue;
    const folder = join(scratchRoot(config), name);
    const found = await stat(folder).catch(() => undefined);
    if (found && found.mtimeMs < before) await rm(folder, { recursive: true, force: true, maxRetries: 3 });
  }
}

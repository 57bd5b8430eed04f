import { mkdir, mkdtemp, readdir, rm, stat, utimes } from 'node:fs/promises';
import { join } from 'node:path';
import { type Config, isLowOnSpace, isOutOfSpace } from '@backline/config';
import { RunLater, TransientError } from '@backline/contracts';
import { DISK_IS_FULL } from '../outage.ts';

// A process touches the folders that it is using, so one that goes untouched was left by a process that died.

const TOUCH_MS = 4000;
const ABANDONED_AFTER_MS = 20_000;
const PREFIX = 'step-';
const FULL_BELOW_BYTES = 1e6;
const WAIT_FOR_ROOM_MS = 2000;

function scratchRoot(config: Config): string {
  return join(config.dataFolder, 'scratch');
}

/** A step that finds the disk nearly full waits for room. One that fills it by itself has failed. */
export async function withScratch<Result>(
  config: Config,
  use: (folder: string) => Promise<Result>,
): Promise<Result> {
  if (await isLowOnSpace(config)) throw new RunLater(WAIT_FOR_ROOM_MS);
  try {
    return await inNewFolder(config, use);
  } catch (error) {
    if (!isOutOfSpace(error) && !(error instanceof NoRoomError)) throw error;
    throw (await isLowOnSpace(config)) ? new RunLater(WAIT_FOR_ROOM_MS) : new TransientError(DISK_IS_FULL);
  }
}

class NoRoomError extends Error {}

async function inNewFolder<Result>(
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
    const isFull = await isLowOnSpace({ dataFolder: folder, minFreeBytes: FULL_BELOW_BYTES });
    throw isFull && !(error instanceof RunLater) ? new NoRoomError() : error;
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

import { mkdir, mkdtemp, readdir, rm, stat, utimes } from 'node:fs/promises';
import { join } from 'node:path';
import type { Config } from '@backline/config';

// A process touches the folders that it is using, so one that goes untouched was left by a process that died.

const TOUCH_MS = 4000;
const ABANDONED_AFTER_MS = 20_000;

function scratchRoot(config: Config): string {
  return join(config.dataFolder, 'scratch');
}

export async function withScratch<Result>(
  config: Config,
  use: (folder: string) => Promise<Result>,
): Promise<Result> {
  await mkdir(scratchRoot(config), { recursive: true, mode: 0o700 });
  const folder = await mkdtemp(join(scratchRoot(config), 'step-'));
  const touching = setInterval(
    () => utimes(folder, new Date(), new Date()).catch(() => {}),
    TOUCH_MS,
  ).unref();
  try {
    return await use(folder);
  } finally {
    clearInterval(touching);
    await rm(folder, { recursive: true, force: true, maxRetries: 3 });
  }
}

/** `isAlone` says that no step can be running, in this process or another. */
export async function clearAbandonedScratch(config: Config, isAlone: boolean): Promise<void> {
  const before = isAlone ? Number.POSITIVE_INFINITY : Date.now() - ABANDONED_AFTER_MS;
  for (const name of await readdir(scratchRoot(config)).catch(() => [])) {
    const folder = join(scratchRoot(config), name);
    const found = await stat(folder).catch(() => undefined);
    if (found && found.mtimeMs < before) await rm(folder, { recursive: true, force: true, maxRetries: 3 });
  }
}

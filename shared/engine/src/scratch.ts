import { mkdir, mkdtemp, readdir, rm, stat } from 'node:fs/promises';
import { join } from 'node:path';
import type { Config } from '@backline/config';

/** Longer than any step runs. */
const ABANDONED_AFTER_MS = 3_600_000;

function scratchRoot(config: Config): string {
  return join(config.dataFolder, 'scratch');
}

export async function withScratch<Result>(
  config: Config,
  use: (folder: string) => Promise<Result>,
): Promise<Result> {
  await mkdir(scratchRoot(config), { recursive: true, mode: 0o700 });
  const folder = await mkdtemp(join(scratchRoot(config), 'step-'));
  try {
    return await use(folder);
  } finally {
    await rm(folder, { recursive: true, force: true, maxRetries: 3 });
  }
}

/** Removes what killed workers left. With the embedded database no other worker can be running. */
export async function clearAbandonedScratch(config: Config): Promise<void> {
  const before = config.databaseUrl ? Date.now() - ABANDONED_AFTER_MS : Number.POSITIVE_INFINITY;
  for (const name of await readdir(scratchRoot(config)).catch(() => [])) {
    const folder = join(scratchRoot(config), name);
    const found = await stat(folder).catch(() => undefined);
    if (found && found.mtimeMs < before) await rm(folder, { recursive: true, force: true, maxRetries: 3 });
  }
}

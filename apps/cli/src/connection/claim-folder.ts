import { setTimeout } from 'node:timers/promises';
import { prepareDataFolder } from '@backline/config';
import { explainOpening } from '../files/opening-failure.ts';
import { interruptionOf } from '../terminal/interrupt.ts';
import { printNote } from '../terminal/output.ts';
import { type Announcement, findServer } from './announcement.ts';

const RETRY_MS = 150;
/** About five seconds. */
const QUIET_LOOKS = 33;
/** Enough for another process to finish opening or closing the database. */
const PATIENCE_MS = 60_000;

/**
 * Runs `start`, which opens the data folder. While another process holds the folder, `onServer` is shown
 * its server, and either settles the matter with a value or returns undefined to keep waiting.
 */
export async function claimFolder<Claim>(
  dataFolder: string,
  start: () => Promise<Claim>,
  onServer: (server: Announcement) => Claim | undefined,
  signal: AbortSignal,
): Promise<Claim> {
  await prepareDataFolder(dataFolder);
  let deadline = Date.now() + PATIENCE_MS;
  for (let looks = 0; ; ) {
    try {
      // An interrupted start is left behind, since it may be waiting for a store that never answers.
      return await Promise.race([start(), interruptionOf(signal)]);
    } catch (error) {
      // By name, so that a command that finds a server never loads the database's code.
      if (!(error instanceof Error && error.name === 'FolderBusyError') || Date.now() > deadline)
        throw await explainOpening(dataFolder, error);
    }
    const server = await findServer(dataFolder);
    if (server) deadline = Date.now() + PATIENCE_MS;
    const claim = server && onServer(server);
    if (claim !== undefined) return claim;
    if (++looks === QUIET_LOOKS) printNote(`Waiting for another process that is using ${dataFolder}.`);
    await setTimeout(RETRY_MS, undefined, { signal });
  }
}

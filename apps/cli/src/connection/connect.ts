import { join } from 'node:path';
import { type Config, createLogger, isLowOnSpace } from '@backline/config';
import { printNote } from '../terminal/output.ts';
import { type Announcement, announce, findServer } from './announcement.ts';
import { claimFolder } from './claim-folder.ts';
import { keyFor, ownKey, readLogin } from './login.ts';

export interface Connection {
  url: string;
  key: string | undefined;
  /** Whether the user gave its address. */
  isNamed?: boolean;
  /** Whether this command started the server. */
  isOwn?: boolean;
  /** Stops the server if this command started it. Until `signal` aborts, other commands may finish first. */
  release(signal: AbortSignal): Promise<void>;
}

/** Time for another command to go from the end of its stream to its downloads. */
const GUEST_PAUSE_MS = 750;

/** The server that was named or signed in to, or else the data folder's. */
export async function connect(
  config: Config,
  serverUrl: string | undefined,
  signal: AbortSignal,
): Promise<Connection> {
  const url = serverUrl ?? (await readLogin(config))?.server;
  if (url) return { url, key: await keyFor(config, url), isNamed: true, release: async () => {} };
  return connectToFolder(config, await ownKey(config), signal);
}

/** The server that holds the data folder, or else one started in this process. */
export async function connectToFolder(config: Config, key: string, signal: AbortSignal): Promise<Connection> {
  const visit = ({ url }: Announcement): Connection => ({ url, key, release: async () => {} });
  const running = await findServer(config.dataFolder);
  const connection = running
    ? visit(running)
    : await claimFolder(config.dataFolder, () => host(config, key), visit, signal);
  await warnOfLowSpace(config);
  return connection;
}

/** Tasks that were accepted earlier wait for room, and a full disk cannot even record why. */
async function warnOfLowSpace(config: Config): Promise<void> {
  if (!(await isLowOnSpace(config))) return;
  printNote(
    `Warning: The disk of ${config.dataFolder} has under ${config.minFreeBytes / 1e6} MB free. New tasks are refused, and the others wait, until you free some space.`,
  );
}

async function host(config: Config, key: string | undefined): Promise<Connection> {
  const { startServer } = await import('@backline/server');
  const log = createLogger(config, join(config.dataFolder, 'backline.log'));
  // No proxy leads to this server, so its links must not name one.
  const { gateway, resumed, stop } = await startServer({ ...config, publicUrl: undefined }, log, {
    gateway: { host: '127.0.0.1', port: 0, isTemporary: true },
    warn: printNote,
  });
  if (!gateway) throw new Error('The gateway did not start');
  if (resumed.length > 0) {
    printNote(
      `Also working on what was left unfinished: ${resumed.join(', ')}. To save one's files, use --revise, or run its batch again.`,
    );
  }
  const withdraw = await announce(config.dataFolder, { ...gateway, temporary: true });
  return {
    url: gateway.url,
    key,
    isOwn: true,
    async release(signal) {
      if (gateway.traffic.busy && !signal.aborted) {
        printNote('Waiting for another command that is using this data folder.');
        await gateway.traffic.quietFor(GUEST_PAUSE_MS, signal).catch(() => {});
      }
      await withdraw();
      await stop();
    },
  };
}

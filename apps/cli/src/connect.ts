import { join } from 'node:path';
import { type Config, createLogger, isLoopback } from '@backline/config';
import { type Announcement, announce, findServer } from './announcement.ts';
import { claimFolder } from './claim-folder.ts';
import { printNote } from './output.ts';

export interface Connection {
  url: string;
  key: string | undefined;
  /** Whether this command started the server. */
  isOwn?: boolean;
  /** Stops the server if this command started it. Until `signal` aborts, other commands may finish first. */
  release(signal: AbortSignal): Promise<void>;
}

/** Time for another command to go from the end of its stream to its downloads. */
const GUEST_PAUSE_MS = 750;

/** This installation's service keys are not for someone else's server. */
export function keyFor({ clientKey, serviceKeys, publicUrl }: Config, url: string): string | undefined {
  const { hostname, origin } = new URL(url);
  const isOurs = isLoopback(hostname) || origin === URL.parse(publicUrl ?? '')?.origin;
  return clientKey ?? (isOurs ? serviceKeys[0] : undefined);
}

/** The server that was named, or the one that holds the data folder, or else one started in this process. */
export async function connect(
  config: Config,
  serverUrl: string | undefined,
  signal: AbortSignal,
): Promise<Connection> {
  const ownKey = config.clientKey ?? config.serviceKeys[0];
  const release = async (): Promise<void> => {};
  if (serverUrl) return { url: serverUrl, key: keyFor(config, serverUrl), release };
  const visit = ({ url }: Announcement): Connection => ({ url, key: ownKey, release });
  const running = await findServer(config.dataFolder);
  return running ? visit(running) : claimFolder(config.dataFolder, () => host(config, ownKey), visit, signal);
}

async function host(config: Config, key: string | undefined): Promise<Connection> {
  const { startStudio } = await import('./studio.ts');
  const log = createLogger(config, join(config.dataFolder, 'backline.log'));
  // No proxy leads to this server, so its links must not name one.
  const { gateway, resumed, stop } = await startStudio({ ...config, publicUrl: undefined }, log, {
    gateway: { host: '127.0.0.1', port: 0 },
  });
  if (!gateway) throw new Error('The gateway did not start');
  if (resumed.length > 0) {
    printNote(
      `Also working on what was left unfinished: ${resumed.join(', ')}. To save one's files, use --revise.`,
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

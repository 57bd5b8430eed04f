import { once } from 'node:events';
import { type Config, createLogger, loadConfig } from '@backline/config';
import { Command, InvalidArgumentError } from 'commander';
import { type Announcement, announce } from '../announcement.ts';
import { claimFolder } from '../claim-folder.ts';
import { interruption } from '../interrupt.ts';
import { printNote } from '../output.ts';
import type { StudioOptions } from '../studio.ts';

interface ServeOptions {
  port: number;
  host: string;
  only?: string;
  workers: boolean;
  auth: boolean;
}

export function serveCommand(): Command {
  return new Command('serve')
    .description('Serve the agents over A2A, and do their work')
    .option('--port <port>', 'The port to listen on; 0 for any free one', parsePort, 8000)
    .option('--host <host>', 'The address to listen on', '127.0.0.1')
    .option('--only <agent>', 'Serve one agent, at the root')
    .option('--no-workers', 'Only accept tasks, for `backline worker` processes to do')
    .option('--no-auth', 'Serve beyond loopback although SERVICE_API_KEYS is not set')
    .action(async ({ port, host, only, workers, auth }: ServeOptions) => {
      const config = loadConfig();
      if (!workers && !config.databaseUrl) {
        printNote(
          'With no DATABASE_URL no worker can join, so tasks will wait for a restart without --no-workers.',
        );
      }
      await runUntilStopped(config, {
        gateway: { port, host, noAuth: !auth },
        only,
        queues: workers ? undefined : [],
      });
    });
}

export function workerCommand(): Command {
  return new Command('worker')
    .description('Do the work of a Backline that runs on PostgreSQL')
    .option('--queues <list>', 'Only these queues, separated by commas', (list) =>
      list.split(',').map((name) => name.trim()),
    )
    .action(async ({ queues }: { queues?: string[] }) => {
      const config = loadConfig();
      if (!config.databaseUrl) {
        throw new Error(
          'A separate worker cannot share the embedded database. Set DATABASE_URL, or use `backline serve` alone.',
        );
      }
      await runUntilStopped(config, { queues });
    });
}

function parsePort(value: string): number {
  if (/^\d{1,5}$/.test(value) && Number(value) <= 65_535) return Number(value);
  throw new InvalidArgumentError('Give a number from 0 to 65535.');
}

async function runUntilStopped(config: Config, options: StudioOptions): Promise<void> {
  const { startStudio } = await import('../studio.ts');
  const log = createLogger(config, process.stdout.fd);
  const interrupted = interruption();

  function waitIfTemporary({ url, temporary }: Announcement): undefined {
    if (temporary) return;
    throw new Error(
      `The server at ${url} already uses ${config.dataFolder}. Stop it, or set BACKLINE_DATA to another folder.`,
    );
  }
  const start = (): ReturnType<typeof startStudio> => startStudio(config, log, options);
  const { gateway, queues, stop } = await claimFolder(config.dataFolder, start, waitIfTemporary, interrupted);
  const withdraw = gateway && (await announce(config.dataFolder, { ...gateway, temporary: false }));
  log.info({ url: gateway?.url, access: gateway?.access, queues }, 'ready');
  printNote(
    gateway ? `Backline is serving at ${gateway.url}` : `Backline is working on ${queues.join(', ')}`,
  );

  if (!interrupted.aborted) await once(interrupted, 'abort');
  log.info('stopping');
  await withdraw?.();
  await stop();
  log.info('stopped');
}

import { once } from 'node:events';
import { type Config, createLogger, loadConfig } from '@backline/config';
import type { ServerOptions } from '@backline/server';
import { Command } from 'commander';
import { type Announcement, announce } from '../connection/announcement.ts';
import { claimFolder } from '../connection/claim-folder.ts';
import { waitForStores } from '../connection/wait-for-stores.ts';
import { interruption } from '../terminal/interrupt.ts';
import { printNote } from '../terminal/output.ts';
import { agentFileOption, hostOption, portOption } from './common/options.ts';

interface ServeOptions {
  port: number;
  host: string;
  only?: string;
  agent?: string[];
  workers: boolean;
  auth: boolean;
}

interface WorkerOptions {
  queues?: string[];
  except?: string[];
  agent?: string[];
  port?: number;
  host: string;
}

export function serveCommand(): Command {
  return new Command('serve')
    .description('Serve the agents over A2A, and do their work')
    .addOption(portOption(8000))
    .addOption(hostOption())
    .addOption(agentFileOption())
    .option('--only <agent>', 'Serve one agent, at the root')
    .option('--no-workers', 'Only accept tasks, for `backline worker` processes to do')
    .option('--no-auth', 'Serve beyond loopback although SERVICE_API_KEYS is not set')
    .action(async ({ port, host, only, agent, workers, auth }: ServeOptions) => {
      const config = loadConfig();
      if (!workers && !config.databaseUrl) {
        printNote(
          'With no DATABASE_URL no worker can join, so tasks will wait for a restart without --no-workers.',
        );
      }
      await runUntilStopped(config, {
        gateway: { port, host, noAuth: !auth },
        only,
        agentFiles: agent,
        queues: workers ? undefined : [],
      });
    });
}

export function workerCommand(): Command {
  const names = (list: string): string[] => list.split(',').map((name) => name.trim());
  return new Command('worker')
    .description('Do the work of a Backline that runs on PostgreSQL')
    .option('--queues <list>', 'Only these queues, separated by commas', names)
    .option('--except <list>', 'All queues but these, separated by commas', names)
    .addOption(agentFileOption())
    .addOption(portOption(undefined, 'Serve /health, /ready and /metrics on this port'))
    .addOption(hostOption())
    .action(async ({ queues, except, agent, port, host }: WorkerOptions) => {
      const config = loadConfig();
      if (!config.databaseUrl) {
        throw new Error(
          'A separate worker cannot share the embedded database. Set DATABASE_URL, or use `backline serve` alone.',
        );
      }
      await runUntilStopped(config, {
        queues,
        except,
        agentFiles: agent,
        isWorker: true,
        gateway: port === undefined ? undefined : { port, host },
      });
    });
}

async function runUntilStopped(config: Config, options: ServerOptions): Promise<void> {
  const { startServer } = await import('@backline/server');
  const log = createLogger(config, process.stdout.fd);
  const interrupted = interruption();

  function waitIfTemporary({ url, temporary }: Announcement): undefined {
    if (temporary) return;
    throw new Error(
      `The server at ${url} already uses ${config.dataFolder}. Stop it, or set BACKLINE_DATA to another folder.`,
    );
  }
  const start = (): ReturnType<typeof startServer> =>
    waitForStores(config, () => startServer(config, log, { ...options, warn: printNote }), interrupted);
  const { gateway, queues, stop } = await claimFolder(config.dataFolder, start, waitIfTemporary, interrupted);
  const withdraw =
    gateway && !options.isWorker && (await announce(config.dataFolder, { ...gateway, temporary: false }));
  if (config.databaseUrl && config.webhookSecrets.length === 0) {
    log.warn(
      'processes with different data folders will sign webhooks differently: set BACKLINE_WEBHOOK_SECRET',
    );
  }
  log.info({ url: gateway?.url, access: gateway?.access, queues }, 'ready');
  if (gateway) printNote(`Backline is serving ${options.isWorker ? 'metrics ' : ''}at ${gateway.url}`);
  if (options.isWorker) printNote(`Backline is working on ${queues.join(', ')}`);
  else if (gateway) printNote(`The studio is at ${config.publicUrl ?? gateway.url}/studio`);

  if (!interrupted.aborted) await once(interrupted, 'abort');
  log.info('stopping');
  if (withdraw) await withdraw();
  await stop();
  log.info('stopped');
}

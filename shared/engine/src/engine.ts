import type { Config, Logger } from '@backline/config';
import type { Agent } from '@backline/contracts';
import { openDatabase, type Queries } from '@backline/database';
import { openStorage, type Storage } from '@backline/storage';
import { Notifications } from './events/notifications.ts';
import type { Hooks } from './hooks.ts';
import { Backlog } from './intake/backlog.ts';
import { Metrics } from './observability/metrics.ts';
import type { Tracing } from './observability/tracing.ts';
import { Queues } from './queue/queues.ts';
import { type BatchedQueries, batchedQueries } from './tasks/batched-queries.ts';

/** The open stores of one process, which its gateway and its workers share. */
export interface Engine {
  config: Config;
  log: Logger;
  /** Every agent that this process knows, whether it offers it or only calls it. */
  agents: ReadonlyMap<string, Agent>;
  hooks: Hooks;
  db: Queries;
  queries: BatchedQueries;
  backlog: Backlog;
  storage: Storage;
  queues: Queues;
  notifications: Notifications;
  metrics: Metrics;
  tracing: Tracing | undefined;
  close(): Promise<void>;
}

export async function openEngine(
  config: Config,
  log: Logger,
  known: readonly Agent[],
  hooks: Hooks,
): Promise<Engine> {
  const database = await openDatabase(config, log);
  try {
    const storage = await openStorage(config);
    const notifications = await Notifications.listen(database);
    const queues = await Queues.open(config, database, log).catch((error: unknown) => {
      notifications.close();
      throw error;
    });
    const db = database.queries;
    const [metrics, tracing] = [new Metrics(), await openTracing(config)];
    async function close(): Promise<void> {
      notifications.close();
      metrics.close();
      await Promise.all([tracing?.close(), queues.close()]).finally(() => database.close());
    }
    const agents = new Map(known.map((agent) => [agent.name, agent]));
    const backlog = new Backlog(db, config.maxBacklog);
    return {
      config,
      log,
      agents,
      hooks,
      db,
      queries: batchedQueries(db),
      backlog,
      storage,
      queues,
      notifications,
      metrics,
      tracing,
      close,
    };
  } catch (error) {
    await database.close();
    throw error;
  }
}

/** Undefined unless an endpoint is set, in which case alone OpenTelemetry is loaded. */
async function openTracing({ tracing }: Config): Promise<Tracing | undefined> {
  return tracing && (await import('./observability/opentelemetry.ts')).traceTo(tracing);
}

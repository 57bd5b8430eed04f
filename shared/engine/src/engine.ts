import type { Config, Logger } from '@backline/config';
import type { Agent } from '@backline/contracts';
import { openDatabase, type Queries } from '@backline/database';
import { openStorage, type Storage } from '@backline/storage';
import { Backlog } from './backlog.ts';
import { type BusyQueries, busyQueries } from './busy-queries.ts';
import { Metrics } from './metrics.ts';
import { Notices } from './notices.ts';
import { Queues } from './queues.ts';
import { openTracing, type Tracing } from './tracing/tracing.ts';

/** The open stores of one process, which its gateway and its workers share. */
export interface Engine {
  config: Config;
  log: Logger;
  /** Every agent that this process knows, whether it offers it or only calls it. */
  agents: ReadonlyMap<string, Agent>;
  db: Queries;
  busy: BusyQueries;
  backlog: Backlog;
  storage: Storage;
  queues: Queues;
  notices: Notices;
  metrics: Metrics;
  tracing: Tracing | undefined;
  close(): Promise<void>;
}

export async function openEngine(config: Config, log: Logger, known: readonly Agent[]): Promise<Engine> {
  const database = await openDatabase(config, log);
  try {
    const storage = await openStorage(config);
    const notices = await Notices.listen(database);
    const queues = await Queues.open(config, database, log).catch((error: unknown) => {
      notices.close();
      throw error;
    });
    const db = database.queries;
    const [metrics, tracing] = [new Metrics(), await openTracing(config)];
    async function close(): Promise<void> {
      notices.close();
      metrics.close();
      await Promise.all([tracing?.close(), queues.close()]).finally(() => database.close());
    }
    const agents = new Map(known.map((agent) => [agent.name, agent]));
    const backlog = new Backlog(db, config.maxBacklog);
    return {
      config,
      log,
      agents,
      db,
      busy: busyQueries(db),
      backlog,
      storage,
      queues,
      notices,
      metrics,
      tracing,
      close,
    };
  } catch (error) {
    await database.close();
    throw error;
  }
}

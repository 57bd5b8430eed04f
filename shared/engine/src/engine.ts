import type { Config, Logger } from '@backline/config';
import type { Agent } from '@backline/contracts';
import { openDatabase, type Queries } from '@backline/database';
import { openStorage, type Storage } from '@backline/storage';
import { Notices } from './notices.ts';
import { Queues } from './queues.ts';

/** The open stores of one process, which its gateway and its workers share. */
export interface Engine {
  config: Config;
  log: Logger;
  /** Every agent that this process knows, whether it offers it or only calls it. */
  agents: ReadonlyMap<string, Agent>;
  db: Queries;
  storage: Storage;
  queues: Queues;
  notices: Notices;
  close(): Promise<void>;
}

export async function openEngine(config: Config, log: Logger, known: readonly Agent[]): Promise<Engine> {
  const database = await openDatabase(config, log);
  try {
    const storage = await openStorage(config);
    const notices = await Notices.listen(database);
    const queues = await Queues.open(config, database, log);
    const close = (): Promise<void> => queues.close().finally(() => database.close());
    const agents = new Map(known.map((agent) => [agent.name, agent]));
    return { config, log, agents, db: database.queries, storage, queues, notices, close };
  } catch (error) {
    await database.close();
    throw error;
  }
}

import type { Config, Logger } from '@backline/config';
import type { Database } from '@backline/database';
import {
  createPostgresBackend,
  type IQueueBackend,
  type Job,
  Queue,
  Worker,
  type WorkerOptions,
} from 'bullmq';
import type { JobData } from './jobs.ts';
import { connectToRedis } from './redis.ts';

export type JobProcessor = (job: Job<JobData>, token?: string) => Promise<void>;
export type JobQueue = Queue<JobData>;
export type JobWorker = Pick<Worker<JobData, void, string, IQueueBackend>, 'close'> & ReportsErrors;
export type WorkerSettings = Omit<WorkerOptions, 'connection'>;

interface ReportsErrors {
  on(event: 'error', listener: (error: Error) => void): unknown;
}

/** The one place that knows whether BullMQ runs on Redis or on the database. */
export interface QueueBackend {
  queue(name: string): JobQueue;
  worker(name: string, processor: JobProcessor, settings: WorkerSettings): JobWorker;
  close(): void;
}

export function openQueueBackend(config: Config, database: Database, log: Logger): Promise<QueueBackend> {
  return config.redisUrl ? onRedis(config.redisUrl, config, log) : onDatabase(database);
}

async function onDatabase(database: Database): Promise<QueueBackend> {
  const connection = await database.openQueuePool();
  return {
    // The two kinds of queue differ only in the type of a backend that we never reach for.
    queue: (name) => new Queue(name, { connection }, createPostgresBackend) as unknown as JobQueue,
    worker: (name, processor, settings) =>
      new Worker(name, processor, { ...settings, connection }, createPostgresBackend),
    close: () => {},
  };
}

async function onRedis(url: string, config: Config, log: Logger): Promise<QueueBackend> {
  const { connection, prefix } = await connectToRedis(url, config, log);
  return {
    queue: (name) => new Queue(name, { connection, prefix }),
    worker: (name, processor, settings) => new Worker(name, processor, { ...settings, connection, prefix }),
    close: () => connection.disconnect(),
  };
}

import { type Config, ConfigError, type Logger } from '@backline/config';
import { messageOf } from '@backline/contracts';
import type { Database } from '@backline/database';
import {
  createPostgresBackend,
  type IQueueBackend,
  type Job,
  Queue,
  Worker,
  type WorkerOptions,
} from 'bullmq';
import { Redis } from 'ioredis';
import type { JobData } from './jobs.ts';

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
  return config.redisUrl ? onRedis(config.redisUrl, config.queuePrefix, log) : onDatabase(database);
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

export async function connectToRedis(url: string, log: Logger): Promise<Redis> {
  // BullMQ needs commands to wait out a reconnection rather than fail.
  const connection = new Redis(url, { maxRetriesPerRequest: null });
  connection.on('error', (error) => log.warn({ reason: messageOf(error) }, 'lost the Redis connection'));
  try {
    await new Promise((resolve, reject) => connection.once('ready', resolve).once('error', reject));
  } catch (error) {
    connection.disconnect();
    throw new ConfigError(`Cannot connect to Redis: ${messageOf(error)}. Check REDIS_URL.`);
  }
  return connection.setMaxListeners(0);
}

async function onRedis(url: string, prefix: string, log: Logger): Promise<QueueBackend> {
  const connection = await connectToRedis(url, log);
  return {
    queue: (name) => new Queue(name, { connection, prefix }),
    worker: (name, processor, settings) => new Worker(name, processor, { ...settings, connection, prefix }),
    close: () => connection.disconnect(),
  };
}

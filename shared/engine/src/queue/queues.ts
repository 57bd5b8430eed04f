import type { Config, Logger } from '@backline/config';
import { messageOf, type QueueLimits, TransientError } from '@backline/contracts';
import type { Database } from '@backline/database';
import type { JobsOptions } from 'bullmq';
import { batched } from '../tasks/batched.ts';
import type { JobSpec } from './jobs.ts';
import {
  type JobProcessor,
  type JobQueue,
  type JobWorker,
  openQueueBackend,
  type QueueBackend,
  type WorkerSettings,
} from './queue-backend.ts';

export const ATTEMPTS = 4;

const REPEAT_AFTER_MS = 5000;

/** On the embedded database, a bulk of any size costs what this many single jobs do. */
const FEWEST_IN_BULK = 8;

const JOB_OPTIONS: JobsOptions = {
  attempts: ATTEMPTS,
  backoff: { type: 'custom' },
  removeOnComplete: { age: 3600, count: 1000 },
  removeOnFail: { age: 7 * 86_400, count: 5000 },
};

const WORKER_SETTINGS: WorkerSettings = {
  // A dead worker's job is taken over once its lock has run out and two checks have passed: 12 s at most.
  lockDuration: 8000,
  stalledInterval: 2000,
  // A step that kills every worker is caught by the database's count, which can also fail its task.
  maxStalledCount: 100,
  runRetryDelay: 1000,
  settings: {
    backoffStrategy: (attemptsMade, _type, error) =>
      Math.max(250 * 2 ** attemptsMade, error instanceof TransientError ? error.retryAfterMs : 0),
  },
};

export class Queues {
  readonly #backend: QueueBackend;
  readonly #log: Logger;
  readonly #queues = new Map<string, JobQueue>();
  #isClosed = false;
  #reported = { reason: '', at: 0 };

  private constructor(backend: QueueBackend, log: Logger) {
    this.#backend = backend;
    this.#log = log;
  }

  static async open(config: Config, database: Database, log: Logger): Promise<Queues> {
    return new Queues(await openQueueBackend(config, database, log), log);
  }

  /** Does nothing if the queue already knows the job, in whatever state. */
  async add(job: JobSpec): Promise<void> {
    await this.open(job.queue).add(job.name, job.data, this.#optionsOf(job));
  }

  #optionsOf({ id, parent, notBefore, priority }: JobSpec): JobsOptions {
    const asChild: JobsOptions = parent
      ? {
          parent: { id: parent.id, queue: this.open(parent.queue).qualifiedName },
          // The database says whether a step failed. The parent only has to wake up and look.
          ignoreDependencyOnFailure: true,
        }
      : {};
    const delay = Math.max(0, (notBefore?.getTime() ?? 0) - Date.now());
    return { ...JOB_OPTIONS, ...asChild, jobId: id, delay, priority };
  }

  readonly #addTogether = batched(async (jobs: JobSpec[]) => {
    for (const name of new Set(jobs.map(({ queue }) => queue))) {
      const own = jobs.filter(({ queue }) => queue === name);
      if (own.length < FEWEST_IN_BULK) await Promise.all(own.map((job) => this.add(job)));
      else await this.#addBulk(name, own);
    }
    return jobs.map(() => undefined);
  });

  async #addBulk(queue: string, jobs: JobSpec[]): Promise<void> {
    await this.open(queue).addBulk(
      jobs.map((job) => ({ name: job.name, data: job.data, opts: this.#optionsOf(job) })),
    );
  }

  /** For a job that follows a commit. A queue that is down must not fail that, and the sweep makes up for it. */
  addSoon(job: JobSpec): void {
    this.#addTogether(job).catch((error: unknown) => {
      this.#log.warn(
        { taskId: job.data.taskId, queue: job.queue, reason: messageOf(error) },
        'not yet queued',
      );
    });
  }

  /** For work that the database still wants done: puts its job back if the queue lost it or gave up. */
  async revive(job: JobSpec): Promise<void> {
    const queue = this.open(job.queue);
    const state = await queue.getJobState(job.id);
    if (state === 'completed' || state === 'failed') await queue.remove(job.id, { removeChildren: false });
    else if (state !== 'unknown') return;
    await this.add(job);
  }

  /** For a job that is still waiting for its turn. */
  async reorder({ queue, id, priority }: JobSpec): Promise<void> {
    const job = await this.open(queue).getJob(id);
    if (job && job.priority !== priority) await job.changePriority({ priority });
  }

  /** Puts back limits that the queue has lost, and leaves alone any that an operator has changed there. */
  async restoreLimits(name: string, limits: QueueLimits): Promise<void> {
    if (!limits.concurrency && !limits.rate) return;
    const queue = this.open(name);
    if (!(await queue.getGlobalConcurrency()) && !(await queue.getGlobalRateLimit()))
      await this.limit(name, limits);
  }

  /** BullMQ keeps these with the queue, so limits that are no longer wanted have to be removed. */
  async limit(name: string, { concurrency, rate }: QueueLimits): Promise<void> {
    const queue = this.open(name);
    await (concurrency ? queue.setGlobalConcurrency(concurrency) : queue.removeGlobalConcurrency());
    await (rate ? queue.setGlobalRateLimit(rate.runs, rate.perMs) : queue.removeGlobalRateLimit());
  }

  work(queue: string, concurrency: number, processor: JobProcessor): JobWorker {
    const worker = this.#backend.worker(queue, processor, { ...WORKER_SETTINGS, concurrency });
    worker.on('error', (error) => this.#report(queue, error));
    return worker;
  }

  async close(): Promise<void> {
    this.#isClosed = true;
    await Promise.allSettled([...this.#queues.values()].map((queue) => queue.close()));
    this.#backend.close();
  }

  /** BullMQ's own queue, for dashboards and metrics. */
  open(name: string): JobQueue {
    if (this.#isClosed) throw new Error('The queues are closed');
    let queue = this.#queues.get(name);
    if (!queue) {
      queue = this.#backend.queue(name);
      queue.on('error', (error) => this.#report(name, error));
      this.#queues.set(name, queue);
    }
    return queue;
  }

  /** While Redis is away, every queue and worker has the same error at every attempt to reconnect. */
  #report(queue: string, error: Error): void {
    const reason = messageOf(error);
    if (reason === this.#reported.reason && Date.now() - this.#reported.at < REPEAT_AFTER_MS) return;
    this.#reported = { reason, at: Date.now() };
    this.#log.warn({ queue, reason }, 'queue error');
  }
}

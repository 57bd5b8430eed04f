import {
  type Fields,
  isFinal,
  messageOf,
  type StepHandler,
  TaskError,
  TransientError,
} from '@backline/contracts';
import type { StepRow, TaskRow } from '@backline/database';
import { storeTaskFile } from '@backline/storage';
import { type Job, UnrecoverableError, WaitingError } from 'bullmq';
import type { Engine } from './engine.ts';
import { changeTask } from './event-log.ts';
import { continuationJob, type JobData } from './jobs.ts';
import { ATTEMPTS } from './queues.ts';
import { withScratch } from './scratch.ts';
import {
  beginStep,
  failureEvent,
  findReusable,
  holdsStep,
  readUnfinished,
  stepEvent,
  storeOutput,
} from './step-records.ts';
import { findTask } from './task-records.ts';

/** Beyond this, it is the step itself that keeps killing its worker. */
const MAX_STARTS = 12;

export interface StepWorker {
  engine: Engine;
  handlers: ReadonlyMap<string, StepHandler>;
  /** Aborts when the process can wait no longer for its steps. */
  stopping: AbortSignal;
}

/** Processes a step's job. Whatever happens, the outcome reaches the database before the queue. */
export async function runStep(worker: StepWorker, job: Job<JobData>, token?: string): Promise<void> {
  const { engine, handlers, stopping } = worker;
  const task = await findTask(engine.db, job.data.taskKey);
  if (!task || isFinal(task.state)) return;
  const step = await beginStep(engine.db, task.key, job.data.step ?? '');
  if (!step) return;

  const lastAttempt = job.attemptsMade + 1 >= ATTEMPTS;
  const unwanted = new AbortController();
  void abortWhenUnwanted(engine, step, unwanted);
  try {
    const handler = handlers.get(step.name);
    if (!handler)
      throw new TaskError(`The ${step.queue} worker does not know the step ${step.name}. Upgrade it.`);
    if (step.starts > MAX_STARTS)
      throw new TaskError(`${step.title} was cut short ${MAX_STARTS} times. See the workers' logs.`);

    const reused = await findReusable(engine.db, task, step.hash, handler.variant);
    let variant: string | null = handler.variant;
    const output =
      reused ??
      (await withScratch(engine.config, (scratch) =>
        handler.run(step.input, {
          signal: AbortSignal.any([unwanted.signal, stopping]),
          lastAttempt,
          scratch,
          redact: engine.config.redact,
          markMakeshift() {
            variant = null;
          },
          readFile: (file) => engine.storage.get(file.key),
          storeFile: (name, mediaType, bytes) =>
            storeTaskFile(engine.storage, task.key, { name, mediaType, bytes }),
        }),
      ));
    await succeed(engine, task, step, {
      output,
      variant,
      state: reused ? 'reused' : 'done',
    });
  } catch (error) {
    if (unwanted.signal.aborted) return;
    if (!stopping.aborted) throw await fail(engine, task, step, error, lastAttempt);
    // Handed back, so that another worker need not wait for the lock to run out.
    await job.moveToWait(token);
    throw new WaitingError();
  } finally {
    unwanted.abort();
  }
}

/** The task was canceled, a sibling failed it, or this worker lost the step to another. */
async function abortWhenUnwanted(
  { db, notices }: Engine,
  step: StepRow,
  unwanted: AbortController,
): Promise<void> {
  for await (const _ of notices.watch(step.taskKey, unwanted.signal)) {
    try {
      const task = await findTask(db, step.taskKey);
      if (!task || isFinal(task.state) || !(await holdsStep(db, step))) unwanted.abort();
    } catch {
      // The database is away. The step goes on, and the next notice or recheck looks again.
    }
  }
}

async function succeed(
  engine: Engine,
  task: TaskRow,
  step: StepRow,
  { output, variant, state }: { output: Fields; variant: string | null; state: 'done' | 'reused' },
): Promise<void> {
  const { db, queues, log } = engine;
  const changed = await changeTask(engine, task.key, async (_, transaction) =>
    (await storeOutput(transaction, step, output, variant)) ? [stepEvent(step, state)] : [],
  );
  if (!changed) return;
  log.info({ taskId: task.id, step: step.name }, `step ${state}`);
  if ((await readUnfinished(db, task.key)).length > 0) queues.addSoon(continuationJob(task, step));
}

/** Tells the task of the failure. @returns the error that tells BullMQ whether to retry. */
async function fail(
  engine: Engine,
  task: TaskRow,
  step: StepRow,
  error: unknown,
  lastAttempt: boolean,
): Promise<Error> {
  const { config, log } = engine;
  const explained = error instanceof TaskError;
  const reason = config.redact(explained ? error.message : `${step.title} failed: ${messageOf(error)}`);
  // An unexplained error is most often a store that is briefly away, so it is retried too.
  const retry = !lastAttempt && (error instanceof TransientError || !explained);
  log.warn(
    { taskId: task.id, step: step.name, retry, reason, err: explained ? undefined : error },
    'step failed',
  );
  await changeTask(engine, task.key, async (_, transaction) => {
    if (!(await holdsStep(transaction, step))) return [];
    return [retry ? stepEvent(step, 'retrying', reason) : failureEvent(error, reason)];
  });
  if (!retry) return new UnrecoverableError(reason);
  return new TransientError(reason, error instanceof TransientError ? error.retryAfterMs : 0);
}

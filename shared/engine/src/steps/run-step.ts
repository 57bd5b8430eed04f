import {
  type Fields,
  isFinal,
  messageOf,
  RunLater,
  type StepHandler,
  TaskError,
  TransientError,
} from '@backline/contracts';
import type { StepRow, TaskRow } from '@backline/database';
import { DelayedError, type Job, UnrecoverableError, WaitingError } from 'bullmq';
import type { Engine } from '../engine.ts';
import { changeTask } from '../events/event-log.ts';
import { withinDeadline } from '../maintenance/deadlines.ts';
import { observeStep } from '../observability/observe-step.ts';
import { retryOnOutage } from '../outage.ts';
import { continuationJob, type JobData } from '../queue/jobs.ts';
import { ATTEMPTS } from '../queue/queues.ts';
import { findTask } from '../tasks/task-records.ts';
import { findInherited } from './reuse.ts';
import { withScratch } from './scratch.ts';
import { stepContext } from './step-context.ts';
import { beginStep, keepLease, releaseStep } from './step-lease.ts';
import { forgetNotes, openNotes, readNotes } from './step-notes.ts';
import {
  failureEvent,
  isWanted,
  readUnfinished,
  recordWait,
  stepEvent,
  storeOutput,
} from './step-records.ts';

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
  const { engine, stopping } = worker;
  const task = await retryOnOutage(() => engine.queries.task(job.data.taskKey), stopping);
  if (!task) return;
  if (isFinal(task.state)) return retryOnOutage(() => callOffIfCanceled(worker, job), stopping);
  const step = await retryOnOutage(
    () => beginStep(engine.db, task.key, job.data.step ?? '', stopping),
    stopping,
  );
  if (!step) return stopping.aborted ? handBack(job, token) : undefined;
  engine.log.debug({ taskId: task.id, step: step.name }, 'step begins');

  const lastAttempt = job.attemptsMade + 1 >= ATTEMPTS;
  const unwanted = new AbortController();
  void abortWhenUnwanted(engine, step, unwanted);
  const stopRenewing = keepLease(engine.db, step);
  try {
    const produced = await observeStep(engine, task, step, () =>
      withinDeadline(engine, step, (overdue) =>
        produce(worker, task, step, {
          signal: AbortSignal.any([unwanted.signal, stopping, overdue]),
          lastAttempt,
        }),
      ),
    );
    await retryOnOutage(() => succeed(engine, task, step, produced), stopping);
  } catch (error) {
    if (unwanted.signal.aborted) return await retryOnOutage(() => callOffIfCanceled(worker, job), stopping);
    if (error instanceof RunLater) {
      engine.log.debug({ taskId: task.id, step: step.name, ms: error.milliseconds }, 'step waits');
      await retryOnOutage(() => recordWait(engine.db, step), stopping);
      await job.moveToDelayed(Date.now() + Math.round(error.milliseconds), token);
      throw new DelayedError();
    }
    if (!stopping.aborted) throw await fail(worker, task, step, error, lastAttempt);
    // If the database is away, the lease simply runs out.
    await releaseStep(engine.db, step).catch(() => {});
    await handBack(job, token);
  } finally {
    stopRenewing();
    unwanted.abort();
  }
}

/** So that another worker need not wait for the lock to run out. */
async function handBack(job: Job<JobData>, token: string | undefined): Promise<never> {
  await job.moveToWait(token);
  throw new WaitingError();
}

interface Produced {
  output: Fields;
  variant: string | null;
  version: number;
  state: 'done' | 'reused';
}

async function produce(
  { engine, handlers, stopping }: StepWorker,
  task: TaskRow,
  step: StepRow,
  run: { signal: AbortSignal; lastAttempt: boolean },
): Promise<Produced> {
  const handler = handlers.get(step.name);
  if (!handler)
    throw new TaskError(`The ${step.queue} worker does not know the step ${step.name}. Upgrade it.`);
  if (step.starts - step.waitedAt > MAX_STARTS) {
    throw new TaskError(`${step.title} was cut short ${MAX_STARTS} times. See the workers' logs.`);
  }
  const version = handler.step.version ?? 1;
  const { reused, buyer } = await retryOnOutage(
    () => findInherited(engine.db, engine.agents.get(task.agent), task, step, handler),
    stopping,
  );
  if (reused) return { ...reused, version, state: 'reused' };

  const notes = await retryOnOutage(() => openNotes(engine.db, step, buyer), stopping);
  let variant: string | null = handler.variant ?? '';
  const markMakeshift = (): void => {
    variant = null;
  };
  const output = await withScratch(engine.config, (scratch) =>
    handler.run(
      step.input,
      stepContext(engine, task, step, { ...run, scratch, notes, markMakeshift }, stopping),
    ),
  );
  return { output, variant, version, state: 'done' };
}

/** After a failure, jobs at providers are left to finish instead, since a retry can collect them. */
async function callOffIfCanceled(
  { engine, handlers }: StepWorker,
  { name, data }: Job<JobData>,
): Promise<void> {
  const cancel = handlers.get(name)?.cancel;
  if (!cancel || (await findTask(engine.db, data.taskKey))?.state !== 'canceled') return;
  await cancel(await readNotes(engine.db, data.taskKey, data.step ?? '')).catch((error: unknown) => {
    engine.log.warn(
      { taskId: data.taskId, step: name, reason: messageOf(error) },
      'could not call off a job',
    );
  });
  await forgetNotes(engine.db, data.taskKey, data.step ?? '');
}

/** The task was canceled, a sibling failed it, or this worker lost the step to another. */
async function abortWhenUnwanted(
  { db, notifications }: Engine,
  step: StepRow,
  unwanted: AbortController,
): Promise<void> {
  for await (const _ of notifications.watch(step.taskKey, unwanted.signal)) {
    try {
      if (!(await isWanted(db, step))) unwanted.abort();
    } catch {
      // The database is away. The step goes on, and the next notification or recheck looks again.
    }
  }
}

async function succeed(
  engine: Engine,
  task: TaskRow,
  step: StepRow,
  { state, ...result }: Produced,
): Promise<void> {
  const { db, queues, log } = engine;
  const changed = await changeTask(engine, task.key, async (_, transaction) =>
    (await storeOutput(transaction, step, result)) ? [stepEvent(step, state)] : [],
  );
  if (!changed) return;
  log.info({ taskId: task.id, step: step.name }, `step ${state}`);
  if ((await readUnfinished(db, task.key)).length > 0) queues.addSoon(continuationJob(task, step));
}

/** Tells the task of the failure. @returns the error that tells BullMQ whether to retry. */
async function fail(
  { engine, stopping }: StepWorker,
  task: TaskRow,
  step: StepRow,
  error: unknown,
  lastAttempt: boolean,
): Promise<Error> {
  const { config, log } = engine;
  const explained = error instanceof TaskError;
  const reason = config.redact(explained ? error.message : `${step.title} failed: ${messageOf(error)}`);
  // An unexplained error may be a passing one, such as a child process that was killed, so it is retried too.
  const retry = !lastAttempt && (error instanceof TransientError || !explained);
  log.warn(
    { taskId: task.id, step: step.name, retry, reason, err: explained ? undefined : error },
    'step failed',
  );
  const event = retry
    ? stepEvent(step, 'retrying', reason)
    : failureEvent(error, explained && step.label ? `${step.label}: ${reason}` : reason);
  await retryOnOutage(
    () =>
      changeTask(engine, task.key, async (_, transaction) =>
        (await releaseStep(transaction, step)) ? [event] : [],
      ),
    stopping,
  );
  if (!retry) return new UnrecoverableError(reason);
  return new TransientError(reason, error instanceof TransientError ? error.retryAfterMs : 0);
}

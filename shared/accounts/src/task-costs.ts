import { randomUUID } from 'node:crypto';
import type { Config } from '@backline/config';
import { isFinal, RefusedError, RejectedError, TaskError } from '@backline/contracts';
import type { Queries, TaskRow } from '@backline/database';
import { lockTask, type RecordCost, retryOnOutage } from '@backline/engine';
import { type Payer, recordCost, withdrawCost } from './record-cost.ts';
import { checkCeilings, InstallationCeilingError } from './spending.ts';
import { reserveMore } from './task-credits.ts';

interface Books {
  db: Queries;
  config: Config;
}

/** The ending of a task that may not spend more. Its owner pays for what it has bought, unless the limit was not theirs. */
function endingFor(error: unknown): TaskError {
  if (!(error instanceof RefusedError)) throw error;
  const message = `${error.message} Then revise this task, which keeps what is already made.`;
  return error instanceof InstallationCeilingError ? new TaskError(message) : new RejectedError(message);
}

/** Reserves a locked task's new estimate. @returns why the task must end, if it may not spend that much. */
export async function coverEstimate(
  config: Config,
  transaction: Queries,
  task: TaskRow,
  estimate: number,
): Promise<TaskError | undefined> {
  try {
    await checkCeilings(transaction, config, task.owner, estimate);
    await reserveMore(transaction, task, estimate);
    return undefined;
  } catch (error) {
    return endingFor(error);
  }
}

export function costsOfStep(books: Books, taskKey: string, step: string, stopping: AbortSignal): RecordCost {
  async function payerIn(transaction: Queries): Promise<Payer> {
    const task = await lockTask(transaction, taskKey);
    // Its charge is settled, so it may buy nothing more.
    if (!task || isFinal(task.state)) throw new Error('The task has ended');
    return { task, step };
  }
  const record = recorder(books, payerIn, stopping);
  return (cost) => record(cost).catch((error: unknown) => Promise.reject(endingFor(error)));
}

/** For a call that a request makes with no task. It counts towards the ceilings, and costs no credit. */
export function costsOfOwner(books: Books, owner: string): RecordCost {
  return recorder(books, async () => ({ owner }), AbortSignal.abort());
}

function recorder(
  { db, config }: Books,
  payerIn: (transaction: Queries) => Promise<Payer>,
  stopping: AbortSignal,
): RecordCost {
  return async (cost) => {
    if (!(cost.dollars >= 0 && cost.dollars < 1e7))
      throw new TaskError(`A step gave ${cost.dollars} as a cost. It must be a number of dollars.`);
    if (cost.dollars === 0) return async () => {};
    const id = randomUUID();
    await retryOnOutage(
      () =>
        db.transaction(async (transaction) =>
          recordCost(transaction, config, await payerIn(transaction), { ...cost, id }),
        ),
      stopping,
    );
    return () => retryOnOutage(() => withdrawCost(db, id), stopping);
  };
}

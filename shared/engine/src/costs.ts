import { randomUUID } from 'node:crypto';
import {
  checkCeilings,
  InstallationCeilingError,
  type Payer,
  recordCost,
  reserveMore,
  withdrawCost,
} from '@backline/accounts';
import { isFinal, RefusedError, RejectedError, type StepContext, TaskError } from '@backline/contracts';
import type { Queries, TaskRow } from '@backline/database';
import type { Engine } from './engine.ts';
import { lockTask } from './event-log.ts';
import { patiently } from './store-outage.ts';

export type RecordCost = NonNullable<StepContext['recordCost']>;

/** The ending of a task that may not spend more. Its owner pays for what it has bought, unless the limit was not theirs. */
function endingFor(error: unknown): TaskError {
  if (!(error instanceof RefusedError)) throw error;
  const message = `${error.message} Then revise this task, which keeps what is already made.`;
  return error instanceof InstallationCeilingError ? new TaskError(message) : new RejectedError(message);
}

/** Reserves a locked task's new estimate. @returns why the task must end, if it may not spend that much. */
export async function cover(
  { config }: Engine,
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

export function costsOfStep(
  engine: Engine,
  taskKey: string,
  step: string,
  stopping: AbortSignal,
): RecordCost {
  async function payerIn(transaction: Queries): Promise<Payer> {
    const task = await lockTask(transaction, taskKey);
    // Its charge is settled, so it may buy nothing more.
    if (!task || isFinal(task.state)) throw new Error('The task has ended');
    return { task, step };
  }
  const record = recorder(engine, payerIn, stopping);
  return (cost) => record(cost).catch((error: unknown) => Promise.reject(endingFor(error)));
}

/** For a call that a request makes with no task. It counts towards the ceilings, and costs no credit. */
export function costsOfOwner(engine: Engine, owner: string): RecordCost {
  return recorder(engine, async () => ({ owner }), AbortSignal.abort());
}

function recorder(
  { db, config }: Engine,
  payerIn: (transaction: Queries) => Promise<Payer>,
  stopping: AbortSignal,
): RecordCost {
  return async (cost) => {
    if (!(cost.dollars >= 0 && cost.dollars < 1e7))
      throw new TaskError(`A step gave ${cost.dollars} as a cost. It must be a number of dollars.`);
    if (cost.dollars === 0) return async () => {};
    const id = randomUUID();
    await patiently(
      () =>
        db.transaction(async (transaction) =>
          recordCost(transaction, config, await payerIn(transaction), { ...cost, id }),
        ),
      stopping,
    );
    return () => patiently(() => withdrawCost(db, id), stopping);
  };
}

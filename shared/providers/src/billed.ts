import { type Cost, type StepContext, TaskError } from '@backline/contracts';
import { UncertainError } from './faults.ts';

export type Billing = Pick<StepContext, 'signal' | 'recordCost'>;

/** Whether a call that failed like this was certainly not carried out. */
export function isRefusal(error: unknown): boolean {
  return error instanceof TaskError && !(error instanceof UncertainError);
}

/** Records a call's cost first, so that ceilings hold for calls that are made at once, and keeps it unless the call is refused. */
export async function billed<Result>(
  context: Billing,
  cost: Cost,
  call: () => Promise<Result>,
): Promise<Result> {
  context.signal.throwIfAborted();
  const withdraw = await context.recordCost?.(cost);
  try {
    return await call();
  } catch (error) {
    if (isRefusal(error)) await withdraw?.();
    throw error;
  }
}

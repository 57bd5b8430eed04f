import type { JobSettings } from '@backline/config';
import {
  type Cost,
  type Fields,
  INTENT_NOTE,
  PAID_NOTE,
  type StepContext,
  TaskError,
  TransientError,
} from '@backline/contracts';
import { z } from 'zod';
import { isRefusal } from './billed.ts';
import { UncertainError } from './faults.ts';

// No provider takes an idempotency key, so an order is written down before it is placed:
//
//     nothing -> intent -> paid (the job's ticket, or the result) -> collected
//
// A refusal goes back to nothing. An intent that is still there on the next run is an order whose fate is
// unknown, and placing it again might pay twice.

/** How long a retry of the task waits for the receipt of an order that is still on its way. */
const ANSWER_WITHIN_MS = 120_000;
const UNANSWERED = 'unanswered';
/** A bare 404 is not enough, since a proxy may send that for a job that still runs. */
const UNKNOWN_JOB = /\b(task|job)( id)? (not found|does not exist)|failed to find (task|job)/i;

type Provider = { name: string } & JobSettings;

/** What an order costs. */
export type Price = Omit<Cost, 'provider'>;

/** The provider says that the job has ended without a result, so a retry must order it again. */
export class JobFailedError extends TaskError {
  override readonly name = 'JobFailedError';
}

/** What `payOnce` noted, for a step's `cancel`. */
export function paidFor<Receipt>(
  name: string,
  notes: Readonly<Fields>,
  schema: z.ZodType<Receipt>,
): { receipt: Receipt; at: number } | undefined {
  return z.object({ receipt: schema, at: z.number() }).safeParse(notes[PAID_NOTE + name]).data;
}

/** Makes a retry order afresh, because what was paid for is of no use. */
export async function forgetPayment({ name }: Provider, { note }: StepContext): Promise<void> {
  await note(INTENT_NOTE + name, undefined);
  await note(PAID_NOTE + name, undefined);
}

/**
 * Places an order at most once for a step, however often the step runs. `order` returns what must be kept:
 * a job's ticket, or a stored file. It should not be abortable if it is quick, or a ticket could be lost.
 */
export async function payOnce<Receipt>(
  provider: Provider,
  context: StepContext,
  price: Price,
  schema: z.ZodType<Receipt>,
  order: () => Promise<Receipt>,
): Promise<{ receipt: Receipt; at: number }> {
  const { name, resubmit } = provider;
  const earlier = paidFor(name, context.notes, schema);
  if (earlier) return earlier;
  const intent = INTENT_NOTE + name;
  if (context.notes[intent] && !resubmit) {
    await context.note(intent, UNANSWERED);
    throw unknownOutcome(name, 'The worker stopped while it was ordering.');
  }

  context.signal.throwIfAborted();
  await context.note(intent, Date.now() + ANSWER_WITHIN_MS);
  // After the intent, so that a worker that dies in between does not leave a cost for an order that is placed again.
  const withdraw = await context.recordCost?.({ provider: name, ...price }).catch(async (error: unknown) => {
    await context.note(intent, undefined);
    throw error;
  });
  try {
    const paid = { receipt: await order(), at: Date.now() };
    await context.note(PAID_NOTE + name, paid);
    return paid;
  } catch (error) {
    if (isRefusal(error)) await withdraw?.();
    await context.note(intent, isRefusal(error) ? undefined : UNANSWERED);
    throw error instanceof UncertainError && !resubmit ? unknownOutcome(name, error.message) : error;
  }
}

function unknownOutcome(name: string, cause: string): TaskError {
  return new TaskError(
    `${cause} It is unknown whether ${name} took the order, and may bill it, so it was not sent again. Check the account, then retry the task; or set BACKLINE_RESUBMIT=on.`,
  );
}

export interface Job<Ticket, Finished, Result> {
  price: Price;
  ticket: z.ZodType<Ticket>;
  submit(): Promise<Ticket>;
  /** Undefined while the job runs. Throws `JobFailedError` if it has failed. */
  poll(ticket: Ticket): Promise<Finished | undefined>;
  /** Downloads, checks and stores the result. */
  collect(finished: Finished, ticket: Ticket): Promise<Result>;
}

/** Submits a slow job once, and polls it from delayed runs of the step. */
export async function runJob<Ticket, Finished, Result>(
  provider: Provider,
  context: StepContext,
  { price, ticket, submit, poll, collect }: Job<Ticket, Finished, Result>,
): Promise<Result> {
  const isNew = paidFor(provider.name, context.notes, ticket) === undefined;
  const { receipt, at } = await payOnce(provider, context, price, ticket, submit);
  if (isNew) context.later(provider.pollMs);

  let trouble: TransientError | undefined;
  const finished = await poll(receipt).catch(async (error: unknown) => {
    if (error instanceof JobFailedError) await forgetPayment(provider, context);
    else if (error instanceof TaskError && UNKNOWN_JOB.test(error.message)) {
      await forgetPayment(provider, context);
      throw new JobFailedError(`${provider.name} no longer knows the job. Retry to order it again.`);
    }
    // The job is paid for, so a poll that fails is no reason to give it up.
    if (!(error instanceof TransientError)) throw error;
    trouble = error;
    return undefined;
  });
  if (finished === undefined) {
    if (Date.now() - at < provider.jobMs)
      context.later(Math.max(provider.pollMs, trouble?.retryAfterMs ?? 0));
    const cause = trouble ? ` ${trouble.message}` : '';
    throw new TaskError(
      `${provider.name} has not finished within ${provider.jobMs / 1000} s.${cause} Retrying the task looks again, without paying again.`,
    );
  }
  return collect(finished, receipt).catch(async (error: unknown) => {
    const isFinal = error instanceof TaskError && (context.lastAttempt || !(error instanceof TransientError));
    if (isFinal) await forgetPayment(provider, context);
    throw error;
  });
}

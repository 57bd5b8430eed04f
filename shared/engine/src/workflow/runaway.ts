import { TaskError, type TaskEvent } from '@backline/contracts';
import type { WantedStep } from '../steps/step-records.ts';

/** An upgrade may leave a few runs of a step behind, but only a replay that strays leaves this many, one after another. */
const MOST_ABANDONED = 5;

const MOST_REDONE = 3;

interface Progress {
  logged: readonly TaskEvent[];
  /** The hashes of the steps that this replay asked for, finished or not. */
  asked: ReadonlySet<string>;
  wanted: readonly WantedStep[];
  finished: number;
  maxSteps: number;
}

/** The reason to stop an agent that would go on starting steps for ever, if it is one. */
export function runaway({ logged, asked, wanted, finished, maxSteps }: Progress): TaskError | undefined {
  const names = [...new Set(wanted.map(({ name }) => name))];
  const strayed = names.find((name) => abandonedRuns(logged, asked, name) >= MOST_ABANDONED);
  if (strayed !== undefined)
    return new TaskError(
      `The agent gives the step ${strayed} a different input each time that it is replayed, so the step would never be done. Move clocks, randomness and I/O, such as Date.now(), into a step.`,
    );
  const spoilt = wanted.find(({ hash, outdated }) => outdated && timesDone(logged, hash) >= MOST_REDONE);
  if (spoilt)
    return new TaskError(
      `The step ${spoilt.name} keeps giving a result that the agent cannot read. Run the same version of the agent in every process, and keep the step's output to what JSON can hold.`,
    );
  return finished + wanted.length > maxSteps
    ? new TaskError(`The task needs over ${maxSteps} steps. Give it less to do, or raise BACKLINE_MAX_STEPS.`)
    : undefined;
}

function timesDone(logged: readonly TaskEvent[], hash: string): number {
  return logged.filter(
    (event) =>
      event.type === 'status' && event.step?.id === hash && ['done', 'reused'].includes(event.step.state),
  ).length;
}

/** How many runs of a step, each begun after the one before had ended, are no longer asked for. An answer starts the count again. */
function abandonedRuns(logged: readonly TaskEvent[], asked: ReadonlySet<string>, name: string): number {
  let [count, running] = [0, undefined as string | undefined];
  for (const event of logged) {
    if (event.type !== 'status') continue;
    const { request, step } = event;
    if (request) [count, running] = [0, undefined];
    if (step?.name !== name || asked.has(step.id)) continue;
    if (step.state === 'started') running ??= step.id;
    else if (step.id === running && (step.state === 'done' || step.state === 'reused'))
      [count, running] = [count + 1, undefined];
  }
  return count;
}

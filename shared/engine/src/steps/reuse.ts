import { isDeepStrictEqual } from 'node:util';
import type { Agent, Fields, Step, StepHandler } from '@backline/contracts';
import { type Queries, type StepRow, steps, type TaskRow } from '@backline/database';
import { and, eq, inArray } from 'drizzle-orm';
import { inheritance } from '../intake/read-request.ts';
import { ancestorsOf } from '../tasks/task-records.ts';
import { currentHash, namesOf, usableOutput } from './changed-steps.ts';

export interface Inherited {
  /** A result that needs no work. */
  reused?: { output: Fields; variant: string | null };
  /** Otherwise, the earlier run whose orders this one may collect. */
  buyer?: StepRow;
}

/** What a step can take from the same step in the tasks that its task descends from. */
export async function findInherited(
  db: Queries,
  agent: Agent | undefined,
  task: TaskRow,
  step: StepRow,
  { step: contract, variant = '', alsoReuses = [] }: StepHandler,
): Promise<Inherited> {
  const ancestors: TaskRow[] = [];
  for await (const ancestor of ancestorsOf(db, task)) ancestors.push(ancestor);
  const hasSameSettings = (run: StepRow): boolean =>
    run.variant !== null && [variant, ...alsoReuses].includes(run.variant);
  let latest: StepRow | undefined;
  for (const { key } of ancestors) {
    const run = await findSame(db, key, step, contract);
    if (!run || run.starts === 0) continue;
    latest ??= run;
    const output = usableOutput(contract, run);
    if (output && hasSameSettings(run)) return { reused: { output, variant } };
    if (output && agent?.keeps?.(run, isChanged(agent, task, ancestors)))
      return { reused: { output, variant: run.variant } };
  }
  // A result that was made with other settings was also ordered with them.
  return { buyer: latest && (latest.variant === null || hasSameSettings(latest)) ? latest : undefined };
}

async function findSame(
  db: Queries,
  taskKey: string,
  step: StepRow,
  contract: Step,
): Promise<StepRow | undefined> {
  const ofTask = eq(steps.taskKey, taskKey);
  const [exact] = await db
    .select()
    .from(steps)
    .where(and(ofTask, eq(steps.hash, step.hash)));
  const hash = currentHash(contract, step);
  if (exact || !hash) return exact;
  const alike = await db
    .select()
    .from(steps)
    .where(and(ofTask, inArray(steps.name, namesOf(contract))));
  return alike.find((run) => currentHash(contract, run) === hash);
}

/** Since the latest result that was delivered or, if none was, since the task that it revises. */
function isChanged(agent: Agent, task: TaskRow, ancestors: TaskRow[]): boolean {
  const before = ancestors.find(({ state }) => state === 'completed') ?? ancestors[0] ?? task;
  return !isDeepStrictEqual(inheritance(agent, task), inheritance(agent, before));
}

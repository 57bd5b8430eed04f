import {
  type Agent,
  type Fields,
  isFinal,
  RejectedError,
  type StatusChange,
  type StepProgress,
} from '@backline/contracts';
import { builtOnce, type Queries, type StepRow, steps, type TaskRow, tasks } from '@backline/database';
import { and, eq, inArray, isNotNull, isNull, type Placeholder, type SQL, sql } from 'drizzle-orm';
import type { StepKey } from '../queue/jobs.ts';
import { ancestorsOf } from '../tasks/task-records.ts';
import { namesOf } from './changed-steps.ts';

export interface WantedStep {
  hash: string;
  name: string;
  queue: string;
  title: string;
  label: string | undefined;
  input: Fields;
  /** Its finished run, if the result of that will no longer do. */
  outdated?: StoredStep;
}

export function unfinished(taskKey: string | Placeholder, hash?: string | Placeholder): SQL | undefined {
  return and(eq(steps.taskKey, taskKey), isNull(steps.output), hash ? eq(steps.hash, hash) : undefined);
}

/** Matches nothing once the step is done, or once another worker has begun it since. */
export function stillMine(step: StepRow): SQL | undefined {
  return and(unfinished(step.taskKey, step.hash), eq(steps.starts, step.starts));
}

/** A step's input is read only if its contract may have changed, since every replay reads the rest. */
export type StoredStep = Pick<StepRow, 'hash' | 'name' | 'queue' | 'output' | 'version' | 'starts'>;

const stored = builtOnce((db) => {
  const { hash, name, queue, output, version, starts } = steps;
  return db
    .select({ hash, name, queue, output, version, starts })
    .from(steps)
    .where(eq(steps.taskKey, sql.placeholder('taskKey')));
});

export async function readSteps(db: Queries, taskKey: string): Promise<Map<string, StoredStep>> {
  return new Map((await stored(db).execute({ taskKey })).map((step) => [step.hash, step]));
}

export function readInputs(
  db: Queries,
  taskKey: string,
  hashes: string[],
): Promise<Array<Pick<StepRow, 'hash' | 'name' | 'input'>>> {
  return db
    .select({ hash: steps.hash, name: steps.name, input: steps.input })
    .from(steps)
    .where(and(eq(steps.taskKey, taskKey), inArray(steps.hash, hashes)))
    .orderBy(steps.hash);
}

export type RecalledStep = Pick<StepRow, 'name' | 'input' | 'output' | 'version'> & { fields: Fields };

/** The runs of these steps that a task and its ancestors have asked for, the task's own first. */
export async function readRecalled(
  db: Queries,
  task: TaskRow,
  wanted: NonNullable<Agent['recalls']>,
): Promise<RecalledStep[]> {
  if (wanted.length === 0) return [];
  const line = [task];
  for await (const ancestor of ancestorsOf(db, task)) line.push(ancestor);
  const { taskKey, name, input, output, version } = steps;
  const keys = line.map(({ key }) => key);
  const rows = await db
    .select({ taskKey, name, input, output, version })
    .from(steps)
    .where(and(inArray(taskKey, keys), inArray(name, wanted.flatMap(namesOf))))
    .orderBy(steps.hash);
  return line.flatMap(({ key, fields }) =>
    rows.flatMap((step) => (step.taskKey === key ? { ...step, fields } : [])),
  );
}

const unfinishedKeys = builtOnce((db) =>
  db
    .select({ hash: steps.hash, name: steps.name, queue: steps.queue })
    .from(steps)
    .where(unfinished(sql.placeholder('taskKey'))),
);

export function readUnfinished(db: Queries, taskKey: string): Promise<StepKey[]> {
  return unfinishedKeys(db).execute({ taskKey });
}

/** Records new steps, and drops results that will no longer do. @returns the steps that this has made unfinished. */
export async function recordWanted(
  db: Queries,
  taskKey: string,
  wanted: WantedStep[],
): Promise<WantedStep[]> {
  const added = await db
    .insert(steps)
    .values(wanted.map(({ outdated: _, ...step }) => ({ ...step, taskKey })))
    .onConflictDoNothing()
    .returning({ hash: steps.hash });
  for (const { hash, outdated } of wanted) {
    if (!outdated) continue;
    // Another replay may have dropped it already, and a worker made it again.
    const isStillThere = and(
      eq(steps.hash, hash),
      eq(steps.starts, outdated.starts),
      isNotNull(steps.output),
    );
    const dropped = await db
      .update(steps)
      .set({ output: null, variant: null, heldUntil: null })
      .where(and(eq(steps.taskKey, taskKey), isStillThere))
      .returning({ hash: steps.hash });
    added.push(...dropped);
  }
  const hashes = new Set(added.map(({ hash }) => hash));
  return wanted.filter(({ hash }) => hashes.has(hash));
}

export async function holdsStep(db: Queries, step: StepRow): Promise<boolean> {
  return (await db.$count(steps, stillMine(step))) > 0;
}

const stateIfHeld = builtOnce((db) =>
  db
    .select({ state: tasks.state })
    .from(steps)
    .innerJoin(tasks, eq(tasks.key, steps.taskKey))
    .where(
      and(
        unfinished(sql.placeholder('taskKey'), sql.placeholder('hash')),
        eq(steps.starts, sql.placeholder('starts')),
      ),
    ),
);

/** Whether this worker still holds the step, and its task goes on. */
export async function isWanted(db: Queries, { taskKey, hash, starts }: StepRow): Promise<boolean> {
  const [held] = await stateIfHeld(db).execute({ taskKey, hash, starts });
  return held !== undefined && !isFinal(held.state);
}

export async function recordWait(db: Queries, step: StepRow): Promise<void> {
  await db.update(steps).set({ waitedAt: step.starts, heldUntil: null }).where(stillMine(step));
}

/** @returns whether the output was stored, which it is only for the worker that holds the step. */
export async function storeOutput(
  db: Queries,
  step: StepRow,
  result: Pick<StepRow, 'output' | 'variant' | 'version'>,
): Promise<boolean> {
  const written = await db.update(steps).set(result).where(stillMine(step)).returning({ hash: steps.hash });
  return written.length > 0;
}

export function stepEvent(
  { hash, name, title }: Pick<StepRow, 'hash' | 'name' | 'title'>,
  state: StepProgress['state'],
  detail?: string,
): StatusChange {
  const text =
    state === 'started'
      ? title
      : state === 'waiting'
        ? `${title}: ${detail}`
        : `${title}: ${state}${detail ? `. ${detail}` : ''}`;
  return { type: 'status', state: 'working', text, step: { id: hash, name, title, state } };
}

export function failureEvent(error: unknown, reason: string): StatusChange {
  return { type: 'status', state: error instanceof RejectedError ? 'rejected' : 'failed', text: reason };
}

import { type Fields, INTENT_NOTE, isFinal, PAID_NOTE, RunLater } from '@backline/contracts';
import { notes, type Queries, type StepRow, steps } from '@backline/database';
import { and, eq, type SQL } from 'drizzle-orm';
import { findTask } from '../tasks/task-records.ts';
import { stillMine } from './step-records.ts';

const ORDER_CHECK_MS = 250;

/** While an order is on its way, its intent holds the time until which an answer is worth waiting for. */
function isOrdering(name: string, value: unknown): boolean {
  return name.startsWith(INTENT_NOTE) && typeof value === 'number' && value > Date.now();
}

function ofStep(taskKey: string, hash: string): SQL | undefined {
  return and(eq(notes.taskKey, taskKey), eq(notes.hash, hash));
}

export async function readNotes(db: Queries, taskKey: string, hash: string): Promise<Fields> {
  const rows = await db.select().from(notes).where(ofStep(taskKey, hash));
  return Object.fromEntries(rows.map(({ name, content }) => [name, content.value]));
}

/** A step's notes. One that has none takes over what `buyer`, the same step in an earlier revision, paid for. */
export async function openNotes(db: Queries, step: StepRow, buyer: StepRow | undefined): Promise<Fields> {
  const own = step.starts > 1 ? await readNotes(db, step.taskKey, step.hash) : {};
  if (!buyer || Object.keys(own).length > 0) return own;
  const theirs = Object.entries(await readNotes(db, buyer.taskKey, buyer.hash));
  const paid = theirs.filter(([name]) => name.startsWith(PAID_NOTE));
  // A retry can come before the receipt of an order that was under way when its task failed.
  if (paid.length === 0 && theirs.some(([name, value]) => isOrdering(name, value)))
    throw new RunLater(ORDER_CHECK_MS);
  for (const [name, value] of paid) await writeNote(db, step, name, value);
  return Object.fromEntries(paid);
}

/**
 * Only the worker that holds the step may write, so two can never both note an intent to order. A receipt is
 * taken from anyone, because the money is spent either way.
 */
export function writeNote(db: Queries, step: StepRow, name: string, value: unknown): Promise<void> {
  const { taskKey, hash } = step;
  return db.transaction(async (transaction) => {
    if (!name.startsWith(PAID_NOTE) || value === undefined) {
      const held = await transaction
        .select({ hash: steps.hash })
        .from(steps)
        .where(stillMine(step))
        .for('no key update');
      if (held.length === 0) throw new Error('Another worker has taken this step over');
    }
    // The notification that aborts a step takes a moment, in which it must not begin an order.
    if (isOrdering(name, value)) {
      const task = await findTask(transaction, taskKey);
      if (!task || isFinal(task.state)) throw new Error('The task has ended');
    }
    if (value === undefined) {
      await transaction.delete(notes).where(and(ofStep(taskKey, hash), eq(notes.name, name)));
      return;
    }
    const content = { value };
    await transaction
      .insert(notes)
      .values({ taskKey, hash, name, content })
      .onConflictDoUpdate({ target: [notes.taskKey, notes.hash, notes.name], set: { content } });
  });
}

/** For a job that was called off, which no revision can collect. */
export async function forgetNotes(db: Queries, taskKey: string, hash: string): Promise<void> {
  await db.delete(notes).where(ofStep(taskKey, hash));
}

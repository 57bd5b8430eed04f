import { isFinal, RefusedError } from '@backline/contracts';
import {
  discarded,
  events,
  files,
  notes,
  type Queries,
  steps,
  type TaskRow,
  tasks,
} from '@backline/database';
import { folderOf } from '@backline/storage';
import { and, eq, inArray, like, or, type SQL, sql } from 'drizzle-orm';
import type { Engine } from '../engine.ts';
import { tally } from '../tasks/tallies.ts';
import { removeFile } from '../tasks/task-files.ts';

// The tasks of a lineage share files, so a file goes only when no other of them mentions it.

/**
 * Deletes a task that has ended, with all its records and every file that is its alone.
 * `onlyIf` is judged once the task is locked.
 */
export function deleteTask(engine: Engine, task: TaskRow, onlyIf?: SQL): Promise<void> {
  return discard(engine, task, async (transaction) => {
    const [deleted] = await transaction
      .delete(tasks)
      .where(and(eq(tasks.key, task.key), onlyIf))
      .returning();
    if (!deleted) return [];
    // The count may hold files that were deleted before there was one.
    const counted = await transaction
      .select({ key: files.key })
      .from(files)
      .where(and(eq(files.owner, task.owner), like(files.key, `${folderOf(task)}%`)));
    const keys = new Set(counted.map(({ key }) => key));
    for await (const key of engine.storage.list(folderOf(task))) keys.add(key);
    await tally(transaction, deleted, -1);
    return [...keys];
  });
}

/** Deletes files of a task that stays. `forget` runs in the same commit, and gives their keys. */
export function deleteFiles(
  engine: Engine,
  task: TaskRow,
  forget: (transaction: Queries) => Promise<string[]>,
): Promise<void> {
  return discard(engine, task, async (transaction) => {
    const keys = await forget(transaction);
    for (const key of keys) {
      // A later revision must make the file again, and not be handed a dead one.
      await transaction
        .update(steps)
        .set({ variant: null })
        .where(and(eq(steps.taskKey, task.key), sql`strpos(${steps.output}::text, ${key}) > 0`));
    }
    return keys;
  });
}

async function discard(
  engine: Engine,
  task: TaskRow,
  forget: (transaction: Queries) => Promise<string[]>,
): Promise<void> {
  const first = task.lineage ?? task.key;
  const inLineage = or(eq(tasks.key, first), eq(tasks.lineage, first));
  const keys = await engine.db.transaction(async (transaction) => {
    // The lock holds back new revisions. One that got in while it was awaited shows in the second reading.
    await transaction
      .select({ key: tasks.key })
      .from(tasks)
      .where(inLineage)
      .orderBy(tasks.key)
      .for('update');
    const lineage = await transaction.select().from(tasks).where(inLineage);
    const unfinished = lineage.find(({ state }) => !isFinal(state));
    if (unfinished) {
      const which =
        unfinished.key === task.key ? 'Its task' : `Task ${unfinished.id}, which shares its files,`;
      throw new RefusedError('conflict', `${which} has not ended. Wait for that, or cancel it first.`);
    }
    const others = await recordsOf(
      engine,
      transaction,
      lineage.filter(({ key }) => key !== task.key),
    );
    const unwanted = (await forget(transaction)).filter((key) => !others.includes(key));
    if (unwanted.length > 0) {
      await transaction
        .insert(discarded)
        .values(unwanted.map((key) => ({ key })))
        .onConflictDoNothing();
    }
    return unwanted;
  });
  await removeDiscarded(engine, keys);
}

/** As one text, everything about these tasks in which a file's key can stand. */
async function recordsOf({ hooks }: Engine, db: Queries, rows: readonly TaskRow[]): Promise<string> {
  const keys = rows.map(({ key }) => key);
  if (keys.length === 0) return '';
  const records: unknown[] = [rows];
  for (const table of [steps, events, notes, ...hooks.fileHolders]) {
    records.push(await db.select().from(table).where(inArray(table.taskKey, keys)));
  }
  return JSON.stringify(records);
}

/** With no keys, removes some of what a process that died had left to do. */
export async function removeDiscarded(engine: Engine, keys?: string[]): Promise<void> {
  const { db } = engine;
  for (const key of keys ?? (await db.select().from(discarded).limit(200)).map((row) => row.key)) {
    await removeFile(engine, key);
    await db.delete(discarded).where(eq(discarded.key, key));
  }
}

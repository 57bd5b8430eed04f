import { type Fields, RefusedError, type Store, TaskError, TransientError } from '@backline/contracts';
import {
  type Queries,
  type StepRow,
  steps,
  storeUses,
  storeValues,
  type TaskRow,
  tasks,
} from '@backline/database';
import { and, eq, gte, inArray, ne, type SQL, sql } from 'drizzle-orm';
import type { Engine } from '../engine.ts';
import { changeTask } from '../events/event-log.ts';
import { deleteTask } from '../maintenance/discard.ts';
import { stillMine } from '../steps/step-records.ts';

const MAX_KEYS = 10_000;
const MAX_VALUE_CHARACTERS = 1_000_000;
/** The database would refuse a control character, and would store any two lone surrogates as the same. */
const VALID_KEY = /^[^\p{Cc}\p{Cs}]{1,200}$/u;

/** The store of a task's owner and agent, bound to one run of one step. */
export function agentStore(engine: Engine, task: TaskRow, step: StepRow, onUse: () => void): Store {
  const { owner, agent } = task;
  const inStore = and(eq(storeValues.owner, owner), eq(storeValues.agent, agent));
  const at = (key: string): SQL | undefined => and(inStore, eq(storeValues.key, key));
  const writesBegun = new Map<string, number>();
  let latest: Promise<unknown> = Promise.resolve();

  /** Calls run in the order in which they were made, so that a write has the same number in every run. */
  function inOrder<Result>(key: string, work: () => Promise<Result>): Promise<Result> {
    onUse();
    const result = latest.then(() => {
      if (typeof key === 'string' && VALID_KEY.test(key)) return work();
      throw new TaskError('A store key must be 1 to 200 characters of plain text.');
    });
    latest = result.catch(() => {});
    return result;
  }

  function locked<Result>(key: string, work: (db: Queries) => Promise<Result>): Promise<Result> {
    return engine.db.transaction(async (db) => {
      // The task before its step, as a deletion locks them.
      await db.select({ key: tasks.key }).from(tasks).where(eq(tasks.key, task.key)).for('key share');
      const held = await db.select({ hash: steps.hash }).from(steps).where(stillMine(step)).for('share');
      if (held.length === 0) throw new Error('This worker no longer holds the step');
      // A key with no value has no row to lock.
      const name = JSON.stringify([owner, agent, key]);
      await db.execute(sql`select pg_advisory_xact_lock(hashtextextended(${name}, 0))`);
      return work(db);
    });
  }

  /** @returns whether it is news that the step has made this many writes. */
  async function recordUse(db: Queries, key: string, writes: number): Promise<boolean> {
    const recorded = await db
      .insert(storeUses)
      .values({ taskKey: task.key, hash: step.hash, key, writes })
      .onConflictDoUpdate({
        target: [storeUses.taskKey, storeUses.hash, storeUses.key],
        set: { writes },
        setWhere: sql`${storeUses.writes} < ${writes}`,
      })
      .returning();
    return recorded.length > 0;
  }

  function nextWrite(key: string): number {
    const number = (writesBegun.get(key) ?? 0) + 1;
    writesBegun.set(key, number);
    return number;
  }

  async function read(db: Queries, key: string): Promise<Fields | undefined> {
    const [row] = await db.select().from(storeValues).where(at(key));
    return row?.value;
  }

  async function change(db: Queries, key: string, make: Parameters<Store['update']>[1]): Promise<void> {
    const before = await read(db, key);
    const value = make(before);
    if (value === undefined) return void (await db.delete(storeValues).where(at(key)));
    checkValue(value);
    if (before) return void (await db.update(storeValues).set({ value }).where(at(key)));
    if ((await db.$count(storeValues, inStore)) >= MAX_KEYS)
      throw new TaskError(`The ${agent} agent's store is full, at ${MAX_KEYS} keys. Remove some.`);
    await db.insert(storeValues).values({ owner, agent, key, value });
  }

  function otherUsers(db: Queries, key: string): Promise<TaskRow[]> {
    const users = db.select({ key: storeUses.taskKey }).from(storeUses).where(eq(storeUses.key, key));
    return db
      .select()
      .from(tasks)
      .where(
        and(
          eq(tasks.owner, owner),
          eq(tasks.agent, agent),
          ne(tasks.key, task.key),
          inArray(tasks.key, users),
        ),
      );
  }

  /** The value goes only once no other task is left that could hold a copy of it, or write it back. */
  async function forget(key: string): Promise<void> {
    const number = nextWrite(key);
    for (;;) {
      const others = await locked(key, async (db) => {
        const mine = and(
          eq(storeUses.taskKey, task.key),
          eq(storeUses.hash, step.hash),
          eq(storeUses.key, key),
        );
        // An earlier run has done it, and what has been written since is to stay.
        if ((await db.$count(storeUses, and(mine, gte(storeUses.writes, number)))) > 0) return [];
        const found = await otherUsers(db, key);
        if (found.length === 0 && (await recordUse(db, key, number))) await change(db, key, () => undefined);
        return found;
      });
      if (others.length === 0) return;
      await cancelAndDelete(engine, others);
    }
  }

  return {
    get: (key) => inOrder(key, () => locked(key, (db) => recordUse(db, key, 0).then(() => read(db, key)))),
    update: (key, make) =>
      inOrder(key, () => {
        const number = nextWrite(key);
        return locked(key, async (db) => {
          if (await recordUse(db, key, number)) await change(db, key, make);
        });
      }),
    forget: (key) => inOrder(key, () => forget(key)),
  };
}

function checkValue(value: unknown): void {
  if (typeof value !== 'object' || value === null || Array.isArray(value) || value instanceof Promise)
    throw new TaskError('A stored value must be a JSON object, returned by a function that is not async.');
  if (JSON.stringify(value).length > MAX_VALUE_CHARACTERS)
    throw new TaskError(`A stored value is over ${MAX_VALUE_CHARACTERS} characters of JSON. Keep less.`);
}

async function cancelAndDelete(engine: Engine, doomed: readonly TaskRow[]): Promise<void> {
  for (const { key } of doomed) await changeTask(engine, key, () => [{ type: 'status', state: 'canceled' }]);
  for (const task of doomed) {
    await deleteTask(engine, task).catch((error: unknown) => {
      // It is refused while a revision of it is under way.
      throw error instanceof RefusedError ? new TransientError(error.message, 2000) : error;
    });
  }
}

import {
  builtOnce,
  events,
  insertAll,
  isAmong,
  isUuid,
  type Queries,
  requests,
  type TaskRow,
  tasks,
  violates,
} from '@backline/database';
import { and, eq, sql } from 'drizzle-orm';
import type { PgTable } from 'drizzle-orm/pg-core';
import { batched } from './batched.ts';

export interface OtherRow {
  table: PgTable;
  row: PgTable['$inferInsert'];
}

/** The rows with which a task begins. */
export interface FirstRows {
  task: TaskRow;
  events: (typeof events.$inferInsert)[];
  request: typeof requests.$inferInsert | undefined;
  others: OtherRow[];
}

/** The queries that every request or stream makes. Under load, each serves many of them at once. */
export interface BatchedQueries {
  task(key: string): Promise<TaskRow | undefined>;
  ownTask(name: { owner: string; id: string }): Promise<TaskRow | undefined>;
  /** The task that has taken a message, and that message's digest. */
  taker(message: {
    owner: string;
    messageId: string;
  }): Promise<{ digest: string; task: TaskRow } | undefined>;
  insert(rows: FirstRows): Promise<void>;
}

const byKey = builtOnce((db) => db.select().from(tasks).where(isAmong(tasks.key, 'keys')));
const byName = builtOnce((db) =>
  db
    .select()
    .from(tasks)
    .where(and(isAmong(tasks.owner, 'owners'), isAmong(tasks.id, 'ids'))),
);
const byMessage = builtOnce((db) =>
  db
    .select({ messageId: requests.messageId, digest: requests.digest, task: tasks })
    .from(requests)
    .innerJoin(tasks, eq(tasks.key, requests.taskKey))
    .where(and(isAmong(requests.owner, 'owners'), isAmong(requests.messageId, 'ids'))),
);

export function batchedQueries(db: Queries): BatchedQueries {
  const ownersOf = (items: { owner: string }[]): string[] => [...new Set(items.map(({ owner }) => owner))];

  return {
    task: batched(async (keys) => {
      const found = await byKey(db).execute({ keys: keys.filter(isUuid) });
      return keys.map((key) => found.find((task) => task.key === key));
    }),
    ownTask: batched(async (names) => {
      const found = await byName(db).execute({ owners: ownersOf(names), ids: names.map(({ id }) => id) });
      return names.map(({ owner, id }) => found.find((task) => task.owner === owner && task.id === id));
    }),
    taker: batched(async (messages) => {
      const found = await byMessage(db).execute({
        owners: ownersOf(messages),
        ids: messages.map(({ messageId }) => messageId),
      });
      return messages.map(({ owner, messageId }) =>
        found.find((row) => row.task.owner === owner && row.messageId === messageId),
      );
    }),
    insert: batched(async (group) => {
      try {
        await insertFirstRows(db, group);
        return group.map(() => undefined);
      } catch (error) {
        // Only then is it certain that nothing was committed, and that some of the group are blameless.
        if (
          group.length === 1 ||
          !(violates('unique', error) || violates('reference', error) || violates('order', error))
        )
          throw error;
        return group.map((rows) => insertFirstRows(db, [rows]));
      }
    }),
  };
}

/** One statement, and so one commit. */
export async function insertFirstRows(db: Queries, group: FirstRows[]): Promise<void> {
  const identities = group.flatMap(({ request }) => request ?? []);
  const others = group.flatMap((rows) => rows.others);
  const rowsOf = (table: PgTable): OtherRow['row'][] =>
    others.flatMap((other) => (other.table === table ? [other.row] : []));
  const earlier = [
    sql`new_tasks as (${insertAll(
      tasks,
      group.map(({ task }) => task),
    )})`,
    ...(identities.length > 0 ? [sql`new_requests as (${insertAll(requests, identities)})`] : []),
    ...[...new Set(others.map(({ table }) => table))].map(
      (table, index) => sql`${sql.identifier(`other_${index}`)} as (${insertAll(table, rowsOf(table))})`,
    ),
  ];
  await db.execute(
    sql`with ${sql.join(earlier, sql`, `)} ${insertAll(
      events,
      group.flatMap((rows) => rows.events),
    )}`,
  );
}

import { ads, events, type Queries, requests, type TaskRow, tasks, violates } from '@backline/database';
import { and, eq, inArray } from 'drizzle-orm';
import { inGroups } from './in-groups.ts';

/** The rows with which a task begins. */
export interface FirstRows {
  task: TaskRow;
  events: (typeof events.$inferInsert)[];
  request: typeof requests.$inferInsert | undefined;
  ad: typeof ads.$inferInsert | undefined;
}

/** The queries that every request or stream makes. Under load, each serves many of them at once. */
export interface BusyQueries {
  task(key: string): Promise<TaskRow | undefined>;
  ownTask(name: { owner: string; id: string }): Promise<TaskRow | undefined>;
  /** The task that has taken a message, and that message's digest. */
  taker(message: {
    owner: string;
    messageId: string;
  }): Promise<{ digest: string; task: TaskRow } | undefined>;
  insert(rows: FirstRows): Promise<void>;
}

export function busyQueries(db: Queries): BusyQueries {
  const distinct = <Item>(items: Item[], value: (item: Item) => string): string[] => [
    ...new Set(items.map(value)),
  ];
  return {
    task: inGroups(async (keys) => {
      const found = await db
        .select()
        .from(tasks)
        .where(inArray(tasks.key, distinct(keys, String)));
      return keys.map((key) => found.find((task) => task.key === key));
    }),
    ownTask: inGroups(async (names) => {
      const found = await db
        .select()
        .from(tasks)
        .where(
          and(
            inArray(
              tasks.owner,
              distinct(names, ({ owner }) => owner),
            ),
            inArray(
              tasks.id,
              distinct(names, ({ id }) => id),
            ),
          ),
        );
      return names.map(({ owner, id }) => found.find((task) => task.owner === owner && task.id === id));
    }),
    taker: inGroups(async (messages) => {
      const found = await db
        .select({ messageId: requests.messageId, digest: requests.digest, task: tasks })
        .from(requests)
        .innerJoin(tasks, eq(tasks.key, requests.taskKey))
        .where(
          and(
            inArray(
              requests.owner,
              distinct(messages, ({ owner }) => owner),
            ),
            inArray(
              requests.messageId,
              distinct(messages, ({ messageId }) => messageId),
            ),
          ),
        );
      return messages.map(({ owner, messageId }) =>
        found.find((row) => row.task.owner === owner && row.messageId === messageId),
      );
    }),
    insert: inGroups(async (group) => {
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
  const listings = group.flatMap(({ ad }) => ad ?? []);
  await db
    .with(
      db.$with('new_tasks').as(db.insert(tasks).values(group.map(({ task }) => task))),
      ...(identities.length > 0 ? [db.$with('new_requests').as(db.insert(requests).values(identities))] : []),
      ...(listings.length > 0 ? [db.$with('new_ads').as(db.insert(ads).values(listings))] : []),
    )
    .insert(events)
    .values(group.flatMap((rows) => rows.events));
}

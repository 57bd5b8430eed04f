import { InputError, type TaskEvent, type TaskState } from '@backline/contracts';
import {
  isUuid,
  type Queries,
  type SubscriptionRow,
  subscriptions,
  type TaskRow,
  tasks,
} from '@backline/database';
import { and, desc, eq, isNotNull, ne, or } from 'drizzle-orm';
import { TaskNotFoundError } from '../errors.ts';
import { readEvents } from '../events/event-log.ts';
import { readTaskPage } from './list-tasks.ts';
import { findTask } from './task-records.ts';

// What operators may read, across all owners.

export function listAllTasks(
  db: Queries,
  {
    state,
    agent,
    owner,
    ...page
  }: { state?: TaskState; agent?: string; owner?: string; pageSize: number; pageToken?: string },
): ReturnType<typeof readTaskPage> {
  const matching = and(
    state && eq(tasks.state, state),
    agent ? eq(tasks.agent, agent) : undefined,
    owner ? eq(tasks.owner, owner) : undefined,
  );
  return readTaskPage(db, matching, page);
}

/** By its key, or by the id that its client knows, if only one owner has used that. */
export async function findAnyTask(db: Queries, keyOrId: string): Promise<TaskRow> {
  const byKey = isUuid(keyOrId) && (await findTask(db, keyOrId));
  const found = byKey ? [byKey] : await db.select().from(tasks).where(eq(tasks.id, keyOrId)).limit(5);
  const [task, namesake] = found;
  if (namesake)
    throw InputError.of(
      'task',
      `is the id of several owners' tasks. Give a key: ${found.map(({ key }) => key).join(', ')}.`,
    );
  if (task) return task;
  throw new TaskNotFoundError(keyOrId);
}

export function logOf(db: Queries, { key, lastEvent }: TaskRow): Promise<TaskEvent[]> {
  return readEvents(db, key, 0, lastEvent);
}

export function subscriptionsOf(db: Queries, { key }: TaskRow): Promise<SubscriptionRow[]> {
  return db
    .select()
    .from(subscriptions)
    .where(eq(subscriptions.taskKey, key))
    .orderBy(subscriptions.createdAt);
}

/** The newest webhooks, or only those that are failing or were given up. */
export function listAllWebhooks(
  db: Queries,
  onlyTroubled: boolean,
  limit: number,
): Promise<{ subscription: SubscriptionRow; task: TaskRow }[]> {
  return db
    .select({ subscription: subscriptions, task: tasks })
    .from(subscriptions)
    .innerJoin(tasks, eq(tasks.key, subscriptions.taskKey))
    .where(
      onlyTroubled ? or(isNotNull(subscriptions.failingSince), ne(subscriptions.state, 'active')) : undefined,
    )
    .orderBy(desc(subscriptions.createdAt))
    .limit(limit);
}

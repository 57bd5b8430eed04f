import type { DeliveryResult, Fields, StoredFile, TaskChange, TaskState, Webhook } from '@backline/contracts';
import { sql } from 'drizzle-orm';
import {
  type AnyPgColumn,
  bigserial,
  boolean,
  index,
  integer,
  json,
  primaryKey,
  text,
  timestamp,
  unique,
  uuid,
} from 'drizzle-orm/pg-core';
import { backline, moment } from './common.ts';

/** How a task is charged, as things stood when it was accepted. */
export interface ChargeTerms {
  /** In credits. */
  price: number;
  /** Whether that is all that it can cost. Otherwise it is the least. */
  isFixed: boolean;
  dollarsPerCredit: number;
}

export const tasks = backline.table(
  'tasks',
  {
    key: uuid().primaryKey(),
    owner: text().notNull(),
    id: text().notNull(),
    agent: text().notNull(),
    contextId: text().notNull(),
    dialect: text().notNull(),
    /** The chat that the task came from, for clients that answer a question without naming its task. */
    thread: text(),
    state: text().$type<TaskState>().notNull(),
    /** As the client gave them, with those of the revised task and the answers to questions. */
    fields: json().$type<Fields>().notNull(),
    files: json().$type<Record<string, StoredFile>>().notNull(),
    revises: uuid().references((): AnyPgColumn => tasks.key, { onDelete: 'set null' }),
    /** The key of the first task in its line of revisions, which may all share files. Null for that first one. */
    lineage: uuid(),
    /** How many questions have been answered. */
    turn: integer().notNull().default(0),
    lastEvent: integer().notNull().default(0),
    /** Whether it has ever had a webhook. Most have not, and are spared a query for each event. */
    subscribed: boolean().notNull().default(false),
    /** What is reserved for it while it runs, and then what it cost. A charge that was refunded whole stays here. */
    credits: integer().notNull().default(0),
    /** Null if it is not charged, or was accepted by a release that charged only a fixed price. */
    terms: json().$type<ChargeTerms>(),
    createdAt: timestamp(moment).notNull().defaultNow(),
    updatedAt: timestamp(moment).notNull().defaultNow(),
    /** When its client last sent a message, from which its deadline runs. */
    askedAt: timestamp(moment).notNull().defaultNow(),
    /** Of its jobs, where 0 goes first. It grows with how many of its owner's tasks are ahead of it. */
    priority: integer().notNull().default(0),
    /** The `traceparent` of that last message's request, if it was traced. */
    trace: text(),
    /** When the sweep last made sure that the queue has this task's jobs. */
    sweptAt: timestamp(moment).notNull().defaultNow(),
  },
  (table) => [
    unique('tasks_owner_id').on(table.owner, table.id),
    index('tasks_listed').on(table.owner, table.updatedAt, table.key),
    index('tasks_context').on(table.owner, table.contextId),
    index('tasks_lineage').on(table.lineage).where(sql`lineage is not null`),
    index('tasks_revises').on(table.revises).where(sql`revises is not null`),
    index('tasks_of_agent').on(table.owner, table.agent, table.updatedAt, table.key),
    index('tasks_running').on(table.sweptAt).where(sql`state in ('submitted', 'working')`),
    index('tasks_open')
      .on(table.owner, table.createdAt)
      .where(sql`state in ('submitted', 'working', 'input-required')`),
    index('tasks_resting')
      .on(table.state, table.updatedAt, table.key)
      .where(sql`state not in ('submitted', 'working')`),
  ],
);

/** How many tasks have ended, so that a listing's total need not count them. */
export const tallies = backline.table(
  'tallies',
  {
    owner: text().notNull(),
    agent: text().notNull(),
    state: text().$type<TaskState>().notNull(),
    count: integer().notNull(),
  },
  (table) => [primaryKey({ columns: [table.owner, table.agent, table.state] })],
);

const ofTask = (): AnyPgColumn => tasks.key;

export const events = backline.table(
  'events',
  {
    taskKey: uuid().notNull().references(ofTask, { onDelete: 'cascade' }),
    id: integer().notNull(),
    at: timestamp(moment).notNull(),
    change: json().$type<TaskChange>().notNull(),
  },
  (table) => [primaryKey({ columns: [table.taskKey, table.id] })],
);

/** A digest of every message that a task has taken, so that one sent twice counts once. */
export const requests = backline.table(
  'requests',
  {
    owner: text().notNull(),
    messageId: text().notNull(),
    taskKey: uuid().notNull().references(ofTask, { onDelete: 'cascade' }),
    digest: text().notNull(),
  },
  (table) => [
    primaryKey({ columns: [table.owner, table.messageId] }),
    index('requests_task').on(table.taskKey),
  ],
);

export const steps = backline.table(
  'steps',
  {
    taskKey: uuid().notNull().references(ofTask, { onDelete: 'cascade' }),
    /** Of the step's name and input. */
    hash: text().notNull(),
    name: text().notNull(),
    queue: text().notNull(),
    title: text().notNull(),
    /** The part of the task that the step belongs to, such as "clip 7 of 24". */
    label: text(),
    input: json().$type<Fields>().notNull(),
    /** Null until the step is done. */
    output: json().$type<Fields>(),
    /** The settings under which the output may be reused. Null if it may not be. */
    variant: text(),
    /** Of the step's contract, when the output was made. */
    version: integer().notNull().default(1),
    /** How often a worker has begun the step. Only the latest to begin may write to it. */
    starts: integer().notNull().default(0),
    /** The last of those starts that ended in an orderly wait. */
    waitedAt: integer().notNull().default(0),
    /** Until when the latest to begin it counts as alive. Null between runs. */
    heldUntil: timestamp(moment),
  },
  (table) => [primaryKey({ columns: [table.taskKey, table.hash] })],
);

/** What a step must remember between its runs, above all the orders that it has paid for. */
export const notes = backline.table(
  'notes',
  {
    taskKey: uuid().notNull().references(ofTask, { onDelete: 'cascade' }),
    hash: text().notNull(),
    name: text().notNull(),
    /** Wrapped, so that any JSON value reads back as itself. */
    content: json().$type<{ value: unknown }>().notNull(),
  },
  (table) => [primaryKey({ columns: [table.taskKey, table.hash, table.name] })],
);

/** How a user came to see a task: who they are, and the hash of their key if they used one. */
export interface Grant {
  userId: string;
  keyHash?: string;
}

export const subscriptions = backline.table(
  'subscriptions',
  {
    key: uuid().primaryKey().defaultRandom(),
    taskKey: uuid().notNull().references(ofTask, { onDelete: 'cascade' }),
    id: text().notNull(),
    /** Holds the client's credentials, which are why jobs and events only point here. */
    webhook: json().$type<Webhook>().notNull(),
    mayReachLoopback: boolean().notNull(),
    /** The access of the user who registered it, which it ends with. Null for a service's. */
    grant: json().$type<Grant>(),
    state: text().$type<'active' | 'gone' | 'expired'>().notNull().default('active'),
    /** The last event that needs no further attempt. */
    cursor: integer().notNull(),
    round: integer().notNull().default(0),
    /** When the next attempt may be made. Null while nothing is owed. */
    dueAt: timestamp(moment),
    failures: integer().notNull().default(0),
    failingSince: timestamp(moment),
    createdAt: timestamp(moment).notNull().defaultNow(),
    sweptAt: timestamp(moment).notNull().defaultNow(),
  },
  (table) => [
    unique('subscriptions_task_id').on(table.taskKey, table.id),
    index('subscriptions_due').on(table.dueAt).where(sql`due_at is not null`),
  ],
);

export const attempts = backline.table(
  'attempts',
  {
    subscriptionKey: uuid()
      .notNull()
      .references(() => subscriptions.key, { onDelete: 'cascade' }),
    number: bigserial({ mode: 'number' }),
    eventId: integer().notNull(),
    at: timestamp(moment).notNull(),
    durationMs: integer().notNull(),
    outcome: text().$type<DeliveryResult['outcome']>().notNull(),
    httpStatus: integer(),
    error: text(),
  },
  (table) => [primaryKey({ columns: [table.subscriptionKey, table.number] })],
);

/** Files whose records are gone. They are listed in that same commit, so that a crash leaves none behind. */
export const discarded = backline.table('discarded', { key: text().primaryKey() });

export type EventRow = typeof events.$inferSelect;
export type SubscriptionRow = typeof subscriptions.$inferSelect;
export type AttemptRow = typeof attempts.$inferSelect;
export type TaskRow = typeof tasks.$inferSelect;
export type StepRow = typeof steps.$inferSelect;

import type { Fields, StoredFile, TaskChange, TaskState } from '@backline/contracts';
import { sql } from 'drizzle-orm';
import {
  type AnyPgColumn,
  index,
  integer,
  json,
  pgSchema,
  primaryKey,
  text,
  timestamp,
  unique,
  uuid,
} from 'drizzle-orm/pg-core';

// Columns are json, not jsonb, which refuses some strings that clients may send and reorders keys.

/** A named schema, because the embedded database's search path belongs to BullMQ. */
export const backline = pgSchema('backline');

const moment = { withTimezone: true, precision: 3 } as const;

export const tasks = backline.table(
  'tasks',
  {
    key: uuid().primaryKey(),
    owner: text().notNull(),
    id: text().notNull(),
    agent: text().notNull(),
    contextId: text().notNull(),
    dialect: text().notNull(),
    state: text().$type<TaskState>().notNull(),
    /** As the client gave them, with those of the revised task and the answers to questions. */
    fields: json().$type<Fields>().notNull(),
    files: json().$type<Record<string, StoredFile>>().notNull(),
    revises: uuid().references((): AnyPgColumn => tasks.key, { onDelete: 'set null' }),
    /** How many questions have been answered. */
    turn: integer().notNull().default(0),
    lastEvent: integer().notNull().default(0),
    createdAt: timestamp(moment).notNull().defaultNow(),
    updatedAt: timestamp(moment).notNull().defaultNow(),
    /** When the sweep last made sure that the queue has this task's jobs. */
    sweptAt: timestamp(moment).notNull().defaultNow(),
  },
  (table) => [
    unique('tasks_owner_id').on(table.owner, table.id),
    index('tasks_running').on(table.sweptAt).where(sql`state in ('submitted', 'working')`),
  ],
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
    input: json().$type<Fields>().notNull(),
    /** Null until the step is done. */
    output: json().$type<Fields>(),
    variant: text(),
    /** How often a worker has begun the step. Only the latest to begin may write to it. */
    starts: integer().notNull().default(0),
  },
  (table) => [primaryKey({ columns: [table.taskKey, table.hash] })],
);

export type TaskRow = typeof tasks.$inferSelect;
export type StepRow = typeof steps.$inferSelect;

import { integer, json, text, timestamp, uuid } from 'drizzle-orm/pg-core';
import { backline, moment } from './common.ts';

/** The processes that are alive, for operators to see. Nothing else depends on it. */
export const processes = backline.table('processes', {
  id: uuid().primaryKey(),
  host: text().notNull(),
  pid: integer().notNull(),
  version: text().notNull(),
  queues: json().$type<readonly string[]>().notNull(),
  startedAt: timestamp(moment).notNull().defaultNow(),
  seenAt: timestamp(moment).notNull().defaultNow(),
});

export type ProcessRow = typeof processes.$inferSelect;

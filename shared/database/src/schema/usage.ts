import { bigint, date, index, numeric, text, timestamp, uuid } from 'drizzle-orm/pg-core';
import { backline, moment } from './common.ts';

/** Each call to a provider that costs money. It outlives its task, so that deleting one frees no room under a ceiling. */
export const costs = backline.table(
  'costs',
  {
    id: uuid().primaryKey(),
    owner: text().notNull(),
    /** These three are null for a call that is no step's, such as a sample of a voice. */
    taskKey: uuid(),
    lineage: uuid(),
    step: text(),
    provider: text().notNull(),
    item: text().notNull(),
    dollars: numeric({ mode: 'number', precision: 14, scale: 6 }).notNull(),
    /** Null until its task is settled, and for a task that is not charged. */
    outcome: text({ enum: ['charged', 'refunded'] }),
    /** In the installation's time zone. */
    day: date().notNull(),
    createdAt: timestamp(moment).notNull().defaultNow(),
  },
  (table) => [index('costs_day').on(table.day, table.owner), index('costs_lineage').on(table.lineage)],
);

/** The stored files of businesses, for their quotas. */
export const files = backline.table(
  'files',
  { key: text().primaryKey(), owner: text().notNull(), bytes: bigint({ mode: 'number' }).notNull() },
  (table) => [index('files_owner').on(table.owner)],
);

export type CostRow = typeof costs.$inferSelect;

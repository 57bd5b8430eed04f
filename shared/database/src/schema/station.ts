import type { Dj, StoredFile } from '@backline/contracts';
import { sql } from 'drizzle-orm';
import { bigserial, boolean, date, index, json, text, uuid } from 'drizzle-orm/pg-core';
import { backline } from './common.ts';
import { tasks } from './tasks.ts';

/** What may still change about an ad once its task has ended. */
export const ads = backline.table(
  'ads',
  {
    taskKey: uuid()
      .primaryKey()
      .references(() => tasks.key, { onDelete: 'cascade' }),
    number: bigserial({ mode: 'number' }).unique(),
    owner: text().notNull(),
    /** The secret in its lasting links. */
    token: text().notNull().unique(),
    startDate: date(),
    endDate: date(),
    networkActive: boolean().notNull(),
    /** By name, the files that are no longer as the task delivered them. Null for one that was deleted. */
    replaced: json().$type<Record<string, StoredFile | null>>().notNull().default({}),
    /** The revision that took its place on the network, and that its lasting links now play. */
    successor: uuid(),
  },
  (table) => [
    index('ads_owner').on(table.owner, table.number),
    index('ads_on_network').on(table.number).where(sql`network_active`),
  ],
);

export const djs = backline.table(
  'djs',
  {
    id: uuid().primaryKey().defaultRandom(),
    number: bigserial({ mode: 'number' }),
    owner: text().notNull(),
    dj: json().$type<Dj>().notNull(),
  },
  (table) => [index('djs_owner').on(table.owner, table.number)],
);

export type AdRow = typeof ads.$inferSelect;
export type DjRow = typeof djs.$inferSelect;

import type { Fields } from '@backline/contracts';
import { index, integer, json, primaryKey, text, uuid } from 'drizzle-orm/pg-core';
import { backline } from './common.ts';
import { tasks } from './tasks.ts';

/** What agents keep between tasks. */
export const storeValues = backline.table(
  'store_values',
  {
    owner: text().notNull(),
    agent: text().notNull(),
    key: text().notNull(),
    value: json().$type<Fields>().notNull(),
  },
  (table) => [primaryKey({ columns: [table.owner, table.agent, table.key] })],
);

/** Which steps have used which keys, so that no write is made twice and a key's tasks can be found. */
export const storeUses = backline.table(
  'store_uses',
  {
    taskKey: uuid()
      .notNull()
      .references(() => tasks.key, { onDelete: 'cascade' }),
    hash: text().notNull(),
    key: text().notNull(),
    /** How many writes to the key the step has committed. */
    writes: integer().notNull(),
  },
  (table) => [
    primaryKey({ columns: [table.taskKey, table.hash, table.key] }),
    index('store_uses_key').on(table.key),
  ],
);

import { sql } from 'drizzle-orm';
import {
  bigserial,
  index,
  integer,
  numeric,
  text,
  timestamp,
  unique,
  uniqueIndex,
  uuid,
} from 'drizzle-orm/pg-core';
import { businesses } from './accounts.ts';
import { backline, moment } from './common.ts';

export const LEDGER_KINDS = ['charge', 'refund', 'grant', 'plan', 'purchase', 'settlement'] as const;

/** Append-only: a trigger refuses every update and deletion. */
export const ledger = backline.table(
  'ledger',
  {
    number: bigserial({ mode: 'number' }).primaryKey(),
    businessId: uuid()
      .notNull()
      .references(() => businesses.id),
    kind: text({ enum: LEDGER_KINDS }).notNull(),
    /** What the entry adds to the balance, and what the balance then is. */
    credits: integer().notNull(),
    balance: integer().notNull(),
    /** What it adds to the credits that are owed for. */
    owed: integer().notNull().default(0),
    /** The key of a task, or the id of a plan change or a purchase. It outlives them, so it is no foreign key. */
    reference: text(),
    note: text(),
    createdAt: timestamp(moment).notNull().defaultNow(),
  },
  (table) => [
    index('ledger_business').on(table.businessId, table.number),
    // A task may be charged again when an answer enlarges it. Everything else happens once.
    uniqueIndex('ledger_once').on(table.kind, table.reference).where(sql`kind <> 'charge'`),
  ],
);

export const PLAN_CHANGE_STATES = ['pending', 'active', 'declined', 'superseded'] as const;

export const planChanges = backline.table(
  'plan_changes',
  {
    id: uuid().primaryKey().defaultRandom(),
    number: bigserial({ mode: 'number' }).unique(),
    businessId: uuid()
      .notNull()
      .references(() => businesses.id),
    plan: text().notNull(),
    /** As the plan stood when it was asked for. */
    credits: integer().notNull(),
    state: text({ enum: PLAN_CHANGE_STATES }).notNull(),
    createdAt: timestamp(moment).notNull().defaultNow(),
  },
  (table) => [index('plan_changes_business').on(table.businessId, table.number)],
);

export const purchases = backline.table(
  'purchases',
  {
    id: uuid().primaryKey().defaultRandom(),
    businessId: uuid()
      .notNull()
      .references(() => businesses.id),
    /** A digest of the mandate, which has no id of its own. */
    mandate: text().notNull(),
    credits: integer().notNull(),
    amount: numeric({ mode: 'number' }).notNull(),
    currency: text().notNull(),
    createdAt: timestamp(moment).notNull().defaultNow(),
  },
  (table) => [unique('purchases_mandate').on(table.businessId, table.mandate)],
);

export type LedgerRow = typeof ledger.$inferSelect;
export type PlanChangeRow = typeof planChanges.$inferSelect;
export type PurchaseRow = typeof purchases.$inferSelect;

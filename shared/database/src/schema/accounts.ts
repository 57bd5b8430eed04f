import { sql } from 'drizzle-orm';
import {
  bigserial,
  boolean,
  check,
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

// A `number` column is the order in which rows came, by which lists are paged.

export const users = backline.table('users', {
  id: uuid().primaryKey().defaultRandom(),
  number: bigserial({ mode: 'number' }).unique(),
  /** In lower case, and only ever one that an admin gave or an issuer verified, since memberships go by it. */
  email: text().unique(),
  name: text().notNull(),
  role: text().$type<'user' | 'admin'>().notNull(),
  disabled: boolean().notNull().default(false),
  defaultBusinessId: uuid(),
  createdAt: timestamp(moment).notNull().defaultNow(),
});

export const identities = backline.table(
  'identities',
  {
    issuer: text().notNull(),
    subject: text().notNull(),
    userId: uuid()
      .notNull()
      .references(() => users.id),
  },
  (table) => [
    primaryKey({ columns: [table.issuer, table.subject] }),
    unique('identities_user').on(table.userId, table.issuer),
  ],
);

export const apiKeys = backline.table(
  'api_keys',
  {
    id: uuid().primaryKey().defaultRandom(),
    number: bigserial({ mode: 'number' }),
    userId: uuid()
      .notNull()
      .references(() => users.id),
    name: text().notNull(),
    /** Enough of its start for its holder to tell it from others. */
    prefix: text().notNull(),
    hash: text().notNull().unique(),
    createdAt: timestamp(moment).notNull().defaultNow(),
    revokedAt: timestamp(moment),
  },
  (table) => [index('api_keys_user').on(table.userId, table.number)],
);

export interface BusinessLimits {
  dailyDollars?: number;
  monthlyDollars?: number;
  storageMb?: number;
}

export const businesses = backline.table(
  'businesses',
  {
    /** Also the owner of its tasks. */
    id: uuid().primaryKey().defaultRandom(),
    number: bigserial({ mode: 'number' }).unique(),
    name: text().notNull(),
    ownerId: uuid()
      .notNull()
      .references(() => users.id),
    plan: text(),
    /** The sum of its ledger, kept here so that one row's lock orders all charges. */
    balance: integer().notNull().default(0),
    /** Credits that were bought on account and are not yet paid for, and the most that may be. */
    owed: integer().notNull().default(0),
    creditLine: integer().notNull().default(0),
    /** Those of its limits that an admin has set. The others are the installation's defaults. */
    limits: json().$type<BusinessLimits>().notNull().default({}),
    createdAt: timestamp(moment).notNull().defaultNow(),
  },
  (table) => [index('businesses_owner').on(table.ownerId), check('businesses_in_credit', sql`balance >= 0`)],
);

/** By address, so that adding someone neither needs nor shows that they have an account. */
export const members = backline.table(
  'members',
  {
    businessId: uuid()
      .notNull()
      .references(() => businesses.id),
    email: text().notNull(),
    number: bigserial({ mode: 'number' }),
    createdAt: timestamp(moment).notNull().defaultNow(),
  },
  (table) => [
    primaryKey({ columns: [table.businessId, table.email] }),
    index('members_email').on(table.email),
  ],
);

export const rateWindows = backline.table('rate_windows', {
  name: text().primaryKey(),
  endsAt: timestamp(moment).notNull(),
  count: integer().notNull(),
});

/** What was answered to each request that carried an `Idempotency-Key`. Tasks have `requests` instead. */
export const replies = backline.table(
  'replies',
  {
    caller: text().notNull(),
    key: text().notNull(),
    digest: text().notNull(),
    body: json(),
    createdAt: timestamp(moment).notNull().defaultNow(),
  },
  (table) => [primaryKey({ columns: [table.caller, table.key] })],
);

export type UserRow = typeof users.$inferSelect;
export type ApiKeyRow = typeof apiKeys.$inferSelect;
export type BusinessRow = typeof businesses.$inferSelect;
export type MemberRow = typeof members.$inferSelect;

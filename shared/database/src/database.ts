import { installedFile } from '@backline/config';
import type { PgPool } from 'bullmq';
import type { MigrationConfig } from 'drizzle-orm/migrator';
import type { PgDatabase, PgQueryResultHKT } from 'drizzle-orm/pg-core';

/** Runs queries, inside a transaction or outside one. */
export type Queries = PgDatabase<PgQueryResultHKT>;

export interface Listener {
  onNotification(payload: string): void;
  /** The connection was down for a while, so notifications may have been missed. */
  onGap(): void;
}

export interface Database {
  queries: Queries;
  /** Connections for BullMQ's Postgres backend, with its tables in place. */
  openQueuePool(): Promise<PgPool>;
  listen(channel: string, listener: Listener): Promise<void>;
  close(): Promise<void>;
}

export interface Opening {
  /** Leaves the schema as it is, even if it is of an earlier release. */
  unmigrated?: boolean;
  /** Lets a transaction stay open through slow work elsewhere, such as copying files. */
  slowTransactions?: boolean;
}

export const MIGRATIONS = {
  migrationsFolder: installedFile('shared/database/migrations'),
  migrationsTable: 'backline_migrations',
  migrationsSchema: 'drizzle',
} satisfies MigrationConfig;

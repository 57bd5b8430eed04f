import { sql } from 'drizzle-orm';
import { readMigrationFiles } from 'drizzle-orm/migrator';
import { MIGRATIONS, type Queries } from '../database.ts';
import { rowsOf } from './catalogue.ts';

// A migration is known by the time at which it was written, as it is to Drizzle.

const JOURNAL = `${MIGRATIONS.migrationsSchema}.${MIGRATIONS.migrationsTable}`;

/** Empty for a database that Backline has never used. */
export async function appliedMigrations(db: Queries): Promise<number[]> {
  const journals = await rowsOf(db, sql`select where to_regclass(${JOURNAL}) is not null`);
  if (journals.length === 0) return [];
  const rows = await rowsOf<{ at: string }>(
    db,
    sql`select created_at::text as at from ${sql.raw(JOURNAL)} order by created_at`,
  );
  return rows.map(({ at }) => Number(at));
}

/** How a database that has had these migrations stands to this release. */
export function compareMigrations(applied: readonly number[]): 'older' | 'same' | 'newer' | 'foreign' {
  const known = readMigrationFiles(MIGRATIONS).map(({ folderMillis }) => folderMillis);
  if (known.slice(0, applied.length).some((at, index) => at !== applied[index])) return 'foreign';
  if (applied.length === known.length) return 'same';
  return applied.length < known.length ? 'older' : 'newer';
}

/** Runs a stretch of the migrations inside the caller's transaction, and leaves the journal alone. */
export async function replayMigrations(transaction: Queries, from: number, to?: number): Promise<void> {
  for (const migration of readMigrationFiles(MIGRATIONS).slice(from, to)) {
    for (const statement of migration.sql) await transaction.execute(sql.raw(statement));
  }
}

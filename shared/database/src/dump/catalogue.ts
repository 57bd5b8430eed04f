import { type SQL, sql } from 'drizzle-orm';
import type { Queries } from '../database.ts';

// What the `backline` schema holds is asked of the database, so that no new table can be forgotten.

export interface Table {
  name: string;
  /** Those that can be written, which leaves out generated ones. */
  columns: Array<{ name: string; type: string }>;
}

/** Both drivers answer with `rows`, though Drizzle's common type does not say so. */
export async function rowsOf<Row>(db: Queries, query: SQL): Promise<Row[]> {
  return ((await db.execute(query)) as { rows: Row[] }).rows;
}

export function inSchema(name: string): SQL {
  return sql`backline.${sql.identifier(name)}`;
}

export function listTables(db: Queries): Promise<Table[]> {
  return rowsOf(
    db,
    sql`select relname as name,
          json_agg(json_build_object('name', attname, 'type', format_type(atttypid, atttypmod)) order by attnum) as columns
        from pg_class join pg_attribute on attrelid = pg_class.oid
        where relnamespace = to_regnamespace('backline') and relkind = 'r'
          and attnum > 0 and not attisdropped and attgenerated = ''
        group by relname order by relname`,
  );
}

export function listForeignKeys(
  db: Queries,
): Promise<Array<{ table: string; name: string; definition: string }>> {
  return rowsOf(
    db,
    sql`select relname as "table", conname as name, pg_get_constraintdef(pg_constraint.oid) as definition
        from pg_constraint join pg_class on pg_class.oid = conrelid
        where connamespace = to_regnamespace('backline') and contype = 'f'`,
  );
}

const SETTINGS = {
  // A value's text must mean the same to every server.
  datestyle: 'ISO',
  intervalstyle: 'postgres',
  timezone: 'UTC',
  extra_float_digits: '3',
  // Limits that suit requests would cut a large dump short.
  statement_timeout: '0',
  idle_in_transaction_session_timeout: '0',
};

export async function prepareForDump(transaction: Queries): Promise<void> {
  for (const [name, value] of Object.entries(SETTINGS)) {
    await transaction.execute(sql`select set_config(${name}, ${value}, true)`);
  }
}

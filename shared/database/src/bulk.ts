import { getTableColumns, type SQL, sql } from 'drizzle-orm';
import { toSnakeCase } from 'drizzle-orm/casing';
import type { PgColumn, PgTable } from 'drizzle-orm/pg-core';

// Drizzle spends more time on a statement's parameters than PostgreSQL does on its rows. These pass many
// values as one parameter.

/** An insert of rows that all give the same columns. */
export function insertAll<Table extends PgTable>(table: Table, rows: Table['$inferInsert'][]): SQL {
  const columns = Object.entries(getTableColumns(table))
    .filter(([name]) => name in (rows[0] ?? {}))
    .map(([name, column]) => ({ name, type: column.getSQLType() }));
  // A json value travels as text, which spares PostgreSQL from reading escapes in it that it refuses.
  const cells = rows.map((row: Record<string, unknown>) =>
    columns.map(({ name, type }) => (type === 'json' ? JSON.stringify(row[name]) : row[name])),
  );
  const names = columns.map(({ name }) => `"${toSnakeCase(name)}"`);
  const values = columns.map(({ type }, index) => `(cells->>${index})::${type}`);
  return sql`insert into ${table} ${sql.raw(`(${names.join()}) select ${values.join()}`)}
    from jsonb_array_elements(${JSON.stringify(cells)}::jsonb) cells`;
}

/** For a prepared query, whose placeholder of this name is a list. */
export function isAmong(column: PgColumn, placeholder: string): SQL {
  return sql`${column} = any(${sql.placeholder(placeholder)})`;
}

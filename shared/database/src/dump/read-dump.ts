import { sql } from 'drizzle-orm';
import type { Queries } from '../database.ts';
import { inSchema, listTables, prepareForDump, rowsOf, type Table } from './catalogue.ts';
import { appliedMigrations } from './migration-level.ts';

const ROWS_AT_ONCE = 200;

export interface DumpedTable {
  name: string;
  columns: string[];
  /**
   * Each is one line: a JSON array of its columns' text. A json column may hold \u0000 or half a surrogate
   * pair, which PostgreSQL stores but refuses to take apart, so it too travels as text.
   */
  rows: AsyncIterable<string>;
}

export interface Dump {
  migrations: number[];
  tables: DumpedTable[];
  /** The last value of each sequence that has given one. */
  sequences: Record<string, string>;
}

/** Shows `use` all the records as they were at one moment, while others go on writing. Read one table at a time. */
export function readDump<Result>(db: Queries, use: (dump: Dump) => Promise<Result>): Promise<Result> {
  return db.transaction(
    async (transaction) => {
      await prepareForDump(transaction);
      const tables = (await listTables(transaction)).map((table) => ({
        name: table.name,
        columns: table.columns.map(({ name }) => name),
        rows: readRows(transaction, table),
      }));
      // Sequences are outside the snapshot. Read after it is taken, they can only be ahead of its rows.
      const sequences = await rowsOf<{ name: string; last: string }>(
        transaction,
        sql`select sequencename as name, last_value::text as last from pg_sequences
            where schemaname = 'backline' and last_value is not null`,
      );
      return use({
        migrations: await appliedMigrations(transaction),
        tables,
        sequences: Object.fromEntries(sequences.map(({ name, last }) => [name, last])),
      });
    },
    { isolationLevel: 'repeatable read', accessMode: 'read only' },
  );
}

async function* readRows(transaction: Queries, { name, columns }: Table): AsyncGenerator<string> {
  const texts = columns.map((column) => sql`${sql.identifier(column.name)}::text`);
  await transaction.execute(
    sql`declare dump no scroll cursor for
        select to_json(array[${sql.join(texts, sql`, `)}])::text as line from ${inSchema(name)}`,
  );
  for (let more = true; more; ) {
    const rows = await rowsOf<{ line: string }>(transaction, sql.raw(`fetch ${ROWS_AT_ONCE} from dump`));
    for (const { line } of rows) yield line;
    more = rows.length === ROWS_AT_ONCE;
  }
  await transaction.execute(sql`close dump`);
}

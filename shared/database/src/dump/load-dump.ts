import { sql } from 'drizzle-orm';
import type { Queries } from '../database.ts';
import { processes, tasks } from '../schema/index.ts';
import { inBatches } from './batches.ts';
import { inSchema, listForeignKeys, listTables, prepareForDump, rowsOf, type Table } from './catalogue.ts';
import { appliedMigrations, compareMigrations, replayMigrations } from './migration-level.ts';
import type { Dump, DumpedTable } from './read-dump.ts';

/**
 * Fills a migrated database that has no records. A dump of an earlier release goes into that release's
 * schema, and is then migrated as its own database would have been.
 */
export async function loadDump(transaction: Queries, dump: Dump): Promise<void> {
  await prepareForDump(transaction);
  await claimEmpty(transaction);
  const level = dump.migrations.length;
  if (compareMigrations(dump.migrations) === 'older') {
    await transaction.execute(sql`drop schema backline cascade`);
    await replayMigrations(transaction, 0, level);
  }
  const tables = await listTables(transaction);
  await withoutRules(transaction, tables, async () => {
    for (const dumped of dump.tables) await insertRows(transaction, tables, dumped);
  });
  for (const [name, last] of Object.entries(dump.sequences)) {
    await transaction.execute(sql`select setval(format('backline.%I', ${name}::text), ${last}::bigint)`);
  }
  await replayMigrations(transaction, level);
  // The time spent in a backup must not count against a deadline.
  await transaction.update(tasks).set({ askedAt: sql`now()` }).where(sql`state in ('submitted', 'working')`);
  // Those were the original's.
  await transaction.delete(processes);
}

/** The locks keep the tables empty until the transaction ends. */
async function claimEmpty(transaction: Queries): Promise<void> {
  if (compareMigrations(await appliedMigrations(transaction)) !== 'same') {
    throw new Error(
      'Another release of Backline has set this database up. Restore with that, or into a new one.',
    );
  }
  // What a killed process left behind is no record of anyone's.
  await transaction.delete(processes);
  for (const { name } of await listTables(transaction)) {
    await transaction.execute(sql`lock table ${inSchema(name)}`);
    if ((await rowsOf(transaction, sql`select from ${inSchema(name)} limit 1`)).length > 0) {
      throw new Error(
        `This installation already has records, in the table ${name}. Restore into a new one: set BACKLINE_DATA to a new folder, or DATABASE_URL to an empty database.`,
      );
    }
  }
}

/**
 * Rows come in no order, and may refer to later ones of the same table, so foreign keys are checked once
 * all are in. Triggers have had their effect already. Neither measure needs a superuser.
 */
async function withoutRules(transaction: Queries, tables: Table[], load: () => Promise<void>): Promise<void> {
  const foreignKeys = await listForeignKeys(transaction);
  for (const { table, name } of foreignKeys) {
    await transaction.execute(sql`alter table ${inSchema(table)} drop constraint ${sql.identifier(name)}`);
  }
  for (const { name } of tables)
    await transaction.execute(sql`alter table ${inSchema(name)} disable trigger user`);
  await load();
  for (const { name } of tables)
    await transaction.execute(sql`alter table ${inSchema(name)} enable trigger user`);
  for (const { table, name, definition } of foreignKeys) {
    await transaction.execute(
      sql`alter table ${inSchema(table)} add constraint ${sql.identifier(name)} ${sql.raw(definition)}`,
    );
  }
}

async function insertRows(transaction: Queries, tables: Table[], dumped: DumpedTable): Promise<void> {
  const columns = tables.find(({ name }) => name === dumped.name)?.columns;
  const values = dumped.columns.map((name, index) => {
    const type = columns?.find((column) => column.name === name)?.type;
    if (type) return sql.raw(`(line ->> ${index})::${type}`);
    throw new Error(
      `The backup has a column that Backline's migrations do not make: ${dumped.name}.${name}. Drop it from the original, and back that up again.`,
    );
  });
  const names = dumped.columns.map((name) => sql.identifier(name));
  for await (const batch of inBatches(dumped.rows)) {
    await transaction.execute(
      sql`insert into ${inSchema(dumped.name)} (${sql.join(names, sql`, `)}) overriding system value
          select ${sql.join(values, sql`, `)} from jsonb_array_elements(${batch}::text::jsonb) as line`,
    );
  }
}

import { storedFile } from '@backline/contracts';
import { sql } from 'drizzle-orm';
import type { Queries } from '../database.ts';
import { inBatches } from './batches.ts';
import { rowsOf } from './catalogue.ts';
import type { DumpedTable } from './read-dump.ts';

/** A client may have written either text, and a type must do as an HTTP header. */
const PRINTABLE = /^[ -~]{1,500}$/;

/**
 * Only the records know a file's type, since a data folder keeps none. The types wait in a table of this
 * transaction's own, as there may be more than memory holds.
 * @returns a function that gives the type of a key, if any record names it.
 */
export async function indexMediaTypes(
  transaction: Queries,
  tables: DumpedTable[],
): Promise<(key: string) => Promise<string | undefined>> {
  await transaction.execute(
    sql`create temporary table media_types (key text primary key, type text) on commit drop`,
  );
  for await (const batch of inBatches(mentions(tables))) {
    await transaction.execute(
      sql`insert into media_types select pair ->> 0, pair ->> 1
          from jsonb_array_elements(${batch}::text::jsonb) as pair on conflict do nothing`,
    );
  }
  return async (key) => {
    const [found] = await rowsOf<{ type: string }>(
      transaction,
      sql`select type from media_types where key = ${key}`,
    );
    return found?.type;
  };
}

async function* mentions(tables: DumpedTable[]): AsyncGenerator<string> {
  for (const { rows } of tables) {
    for await (const row of rows) {
      if (!row.includes('mediaType')) continue;
      const columns: Array<string | null> = JSON.parse(row);
      for (const text of columns) yield* filesIn(parseIfJson(text ?? ''));
    }
  }
}

function parseIfJson(text: string): unknown {
  try {
    return text.includes('mediaType') ? JSON.parse(text) : undefined;
  } catch {
    return undefined;
  }
}

function* filesIn(json: unknown): Generator<string> {
  // No recursion, since clients decide how deep their data goes.
  for (const pending = [json]; pending.length > 0; ) {
    const value = pending.pop();
    if (typeof value !== 'object' || value === null) continue;
    const file = 'mediaType' in value ? storedFile.safeParse(value).data : undefined;
    if (file && PRINTABLE.test(file.key) && PRINTABLE.test(file.mediaType)) {
      yield JSON.stringify([file.key, file.mediaType]);
    }
    for (const inner of Object.values(value)) pending.push(inner);
  }
}

import type { PGlite } from '@electric-sql/pglite';

const LOOK_EVERY_MS = 5000;

/**
 * A table outgrows its statistics through new rows and through dead ones alike. Its size says so even
 * after a kill, which loses PostgreSQL's counts of changed rows.
 */
const OUTGROWN = `select oid::regclass::text as name from pg_class
  where relkind = 'r' and relnamespace::regnamespace::text in ('backline', 'bullmq')
    and pg_relation_size(oid) / current_setting('block_size')::int > relpages * 1.2 + 4
    and current_setting('transaction_read_only') = 'off'`;

/** Two of its 16 MB files. */
const LOG_IS_LONG = `select from pg_control_checkpoint() where pg_current_wal_lsn() - redo_lsn > 32e6`;

/**
 * PGlite has none of PostgreSQL's background processes. Without a vacuum, plans that were made for empty tables
 * stay in use, and a job takes twenty times as long once its queue has seen a thousand. Without a checkpoint,
 * the write-ahead log grows for as long as the process lives, and a start after a kill replays it all.
 * @returns the function that stops the upkeep.
 */
export function startUpkeep(client: PGlite, onError: (error: unknown) => void): () => Promise<void> {
  let running = Promise.resolve();
  const look = (): void => {
    running = running.then(() => tend(client)).catch(onError);
  };
  const timer = setInterval(look, LOOK_EVERY_MS).unref();
  // A command may be over before the first interval is.
  look();
  return () => {
    clearInterval(timer);
    return running;
  };
}

async function tend(client: PGlite): Promise<void> {
  const { rows } = await client.query<{ name: string }>(OUTGROWN);
  for (const { name } of rows) await client.exec(`vacuum (analyze) ${name}`);
  if ((await client.query(LOG_IS_LONG)).rows.length > 0) await client.exec('checkpoint');
}

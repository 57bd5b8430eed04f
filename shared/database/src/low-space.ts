import { freeBytes, type Logger } from '@backline/config';
import type { PGlite } from '@electric-sql/pglite';

const LOOK_EVERY_MS = 250;

/** The log's next file takes 16 MB at once, and PostgreSQL aborts if it cannot have them. */
const READ_ONLY_BELOW_BYTES = 24e6;

/**
 * Keeps the database read-only for as long as its disk is nearly full.
 * @returns the function that stops watching.
 */
export async function watchSpace(client: PGlite, folder: string, log: Logger): Promise<() => Promise<void>> {
  let isReadOnly = false;
  async function look(): Promise<void> {
    const isLow = (await freeBytes(folder)) < READ_ONLY_BELOW_BYTES;
    if (isLow === isReadOnly) return;
    await client.exec(`set default_transaction_read_only = ${isLow}`);
    isReadOnly = isLow;
    if (isLow) log.error({ folder }, 'the disk is full, so the database is read-only');
    else log.info('the disk has room again');
  }
  // A file system that cannot tell its free space is taken to have some.
  let looking = look().catch(() => {});
  await looking;
  const timer = setInterval(() => {
    looking = looking.then(look).catch(() => {});
  }, LOOK_EVERY_MS).unref();
  return () => {
    clearInterval(timer);
    return looking;
  };
}

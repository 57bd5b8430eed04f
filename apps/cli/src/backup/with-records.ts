import { type Config, loadOperatorKey } from '@backline/config';
import { type Dump, dumpOfLines, readDump } from '@backline/database';
import { httpFetch } from '@backline/outbound';
import { findServer } from '../connection/announcement.ts';
import { splitLines } from './files.ts';
import { withDatabase } from './with-database.ts';

/** Shows `use` the records as they were at one moment. A running server is asked for those of its embedded database. */
export async function withRecords<Result>(
  config: Config,
  use: (dump: Dump) => Promise<Result>,
  signal: AbortSignal | undefined,
): Promise<Result> {
  const server = config.databaseUrl ? undefined : await findServer(config.dataFolder);
  // Unmigrated, so that a backup before an upgrade changes nothing, whichever release makes it.
  if (!server) return withDatabase(config, { unmigrated: true }, (db) => readDump(db, use));

  const headers = { 'x-api-key': await loadOperatorKey(config) };
  const { ok, status, body } = await httpFetch(`${server.url}/api/v1/admin/records`, {
    headers,
    signal,
    isPatient: true,
  });
  if (ok && body) return use(await dumpOfLines(splitLines(body.pipeThrough(new TextDecoderStream()))));
  const cause =
    status === 404 ? 'is too old to be backed up while it runs' : `did not give its records (HTTP ${status})`;
  throw new Error(`The server at ${server.url} ${cause}. Stop it, then run this again.`);
}

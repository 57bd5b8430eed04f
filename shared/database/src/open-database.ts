import type { Config, Logger } from '@backline/config';
import type { Database, Opening } from './database.ts';

/**
 * Opens PostgreSQL, or the embedded database, and migrates it.
 * @throws FolderBusyError when another process has the embedded database open.
 */
export async function openDatabase(config: Config, log: Logger, opening: Opening = {}): Promise<Database> {
  if (config.databaseUrl)
    return (await import('./postgres/open-postgres.ts')).openPostgres(
      { url: config.databaseUrl, directUrl: config.databaseDirectUrl },
      log,
      opening,
    );
  return (await import('./embedded.ts')).openEmbedded(config.dataFolder, log, opening);
}

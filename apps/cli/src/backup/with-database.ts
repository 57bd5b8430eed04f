import { type Config, createLogger, isFileProblem } from '@backline/config';
import { messageOf } from '@backline/contracts';
import { FolderBusyError, type Opening, openDatabase, type Queries } from '@backline/database';
import { DrizzleQueryError } from 'drizzle-orm';
import { explainOpening } from '../files/opening-failure.ts';

export async function withDatabase<Result>(
  config: Config,
  opening: Opening,
  use: (db: Queries) => Promise<Result>,
): Promise<Result> {
  try {
    const database = await openDatabase(config, createLogger(config, process.stderr.fd), {
      ...opening,
      slowTransactions: true,
    }).catch(async (error: unknown) => {
      throw await explainOpening(config.dataFolder, error);
    });
    return await use(database.queries).finally(() => database.close());
  } catch (error) {
    if (error instanceof FolderBusyError) {
      throw new Error(
        `Backline is running on ${config.dataFolder}, and the embedded database serves one process at a time. Stop it, then run this again.`,
      );
    }
    if (isFileProblem(error)) throw error;
    // Drizzle's own message quotes the parameters, which here are records with their credentials.
    const reason =
      error instanceof DrizzleQueryError
        ? `The database failed: ${messageOf(error.cause)}`
        : messageOf(error);
    throw new Error(config.redact(reason));
  }
}

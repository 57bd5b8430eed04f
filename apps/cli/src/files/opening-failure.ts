import { explainInDataFolder, freeBytes, LOW_SPACE_BYTES } from '@backline/config';

/** Why the data folder did not open. Any error that is about something else is kept as it is. */
export async function explainOpening(dataFolder: string, error: unknown): Promise<unknown> {
  if (!isFromPglite(error)) return explainInDataFolder(dataFolder, error);
  const isFull = (await freeBytes(dataFolder)) < LOW_SPACE_BYTES;
  return new Error(
    isFull
      ? `Cannot open the database in ${dataFolder}, as the disk is full. Free ${LOW_SPACE_BYTES / 1e6} MB there, or set BACKLINE_DATA to another folder.`
      : `The database in ${dataFolder} is damaged, or its files are another user's. Check their owner, or set BACKLINE_DATA to a new folder and \`backline restore\` a backup.`,
    { cause: error },
  );
}

/** PGlite gives no cause, and what its file system throws is not even an Error. */
function isFromPglite(error: unknown): boolean {
  const { name, message } = Object(error);
  return name === 'ErrnoError' || /^PGlite failed|^Aborted\(/.test(String(message));
}

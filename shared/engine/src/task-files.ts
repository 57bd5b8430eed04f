import { countFile } from '@backline/accounts';
import type { StoredFile } from '@backline/contracts';
import { files } from '@backline/database';
import { type Content, type FileOwner, storeTaskFile } from '@backline/storage';
import { eq } from 'drizzle-orm';
import type { Engine } from './engine.ts';

export interface NewFile {
  name: string;
  mediaType: string;
  content: Content;
}

/** Stores a task's file, and counts it towards its owner's quota. */
export async function keepFile(
  { storage, db }: Engine,
  task: FileOwner & { owner: string },
  file: NewFile,
): Promise<StoredFile> {
  const stored = await storeTaskFile(storage, task, file);
  await countFile(db, task.owner, stored);
  return stored;
}

export async function removeFile({ storage, db }: Engine, key: string): Promise<void> {
  await storage.remove(key);
  await db.delete(files).where(eq(files.key, key));
}

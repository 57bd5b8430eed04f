import type { StoredFile } from '@backline/contracts';
import { files, isUuid } from '@backline/database';
import { type Content, type FileOwner, storeTaskFile } from '@backline/storage';
import { eq } from 'drizzle-orm';
import type { Engine } from '../engine.ts';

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
  // A service key's name is no UUID, and it has no quota.
  if (isUuid(task.owner))
    await db
      .insert(files)
      .values({ key: stored.key, owner: task.owner, bytes: stored.bytes })
      .onConflictDoNothing();
  return stored;
}

export async function removeFile({ storage, db }: Engine, key: string): Promise<void> {
  await storage.remove(key);
  await db.delete(files).where(eq(files.key, key));
}

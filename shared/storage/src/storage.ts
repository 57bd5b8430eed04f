import { createHash } from 'node:crypto';
import type { StoredFile } from '@backline/contracts';

export interface Storage {
  put(key: string, mediaType: string, bytes: Uint8Array): Promise<void>;
  get(key: string): Promise<Buffer>;
  /** An expiring URL that needs no other credential and supports Range. `origin` is the gateway's. */
  signUrl(key: string, origin: string): Promise<string>;
  /** Throws, with a remedy, if files cannot be written and read back. */
  check(): Promise<void>;
}

/**
 * Stores a task's file under a digest of its bytes, so that a worker that lost its lock cannot
 * overwrite what its successor stored.
 */
export async function storeTaskFile(
  storage: Storage,
  taskKey: string,
  { name, mediaType, bytes }: { name: string; mediaType: string; bytes: Uint8Array },
): Promise<StoredFile> {
  const digest = createHash('sha256').update(bytes).digest('hex').slice(0, 24);
  const safeName = name.replace(/[^\w.-]|^\./g, '_').slice(-80) || 'file';
  const key = `tasks/${taskKey}/${digest}/${safeName}`;
  await storage.put(key, mediaType, bytes);
  return { key, name, mediaType, bytes: bytes.length };
}

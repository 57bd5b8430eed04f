import { createHash } from 'node:crypto';
import { createReadStream } from 'node:fs';
import type { Readable } from 'node:stream';
import type { StoredFile } from '@backline/contracts';

/** Bytes, or the path of a file that is streamed. */
export type Content = Uint8Array | { path: string };

export interface Storage {
  put(key: string, mediaType: string, content: Content): Promise<void>;
  get(key: string): Promise<Buffer>;
  open(key: string): Promise<Readable>;
  copyTo(key: string, path: string): Promise<void>;
  /** The keys of all the files below a folder, such as `tasks/`. */
  list(folder: string): AsyncIterable<string>;
  /** A file that is already gone is no error. */
  remove(key: string): Promise<void>;
  /** An expiring URL that needs no other credential and supports Range. `origin` is the gateway's. */
  signUrl(key: string, origin: string): Promise<string>;
  /** Throws, with a remedy, if files cannot be written and read back. */
  check(): Promise<void>;
  /** Throws if the store does not answer. It writes nothing, since writes are billed and a full disk still serves. */
  ping(): Promise<void>;
}

export interface FileOwner {
  key: string;
  lineage: string | null;
}

/** Every file that a record names is below this folder. A backup holds nothing else. */
export const MEDIA_FOLDER = 'tasks/';

/** A dot at either end, and the names of Windows' devices. */
const UNSAFE_NAME = /^\.|\.$|^(?=(?:con|prn|aux|nul|com\d|lpt\d)(?:\.|$))/gi;

/** A revision points at the files of the tasks before it, so a whole lineage keeps them in one folder. */
export function folderOf({ key, lineage }: FileOwner): string {
  return `${MEDIA_FOLDER}${lineage ?? key}/`;
}

/**
 * Stores a task's file under a digest of its bytes, so that a worker that lost its lock cannot
 * overwrite what its successor stored.
 */
export async function storeTaskFile(
  storage: Storage,
  task: FileOwner,
  { name, mediaType, content }: { name: string; mediaType: string; content: Content },
): Promise<StoredFile> {
  const hash = createHash('sha256').update(task.key);
  let bytes = 0;
  for await (const chunk of 'path' in content ? createReadStream(content.path) : [content]) {
    hash.update(chunk);
    bytes += chunk.length;
  }
  const safeName =
    name
      .replace(/[^\w.-]/g, '_')
      .slice(-80)
      .replace(UNSAFE_NAME, '_') || 'file';
  const key = `${folderOf(task)}${hash.digest('hex').slice(0, 24)}/${safeName}`;
  await storage.put(key, mediaType, content);
  return { key, name, mediaType, bytes };
}

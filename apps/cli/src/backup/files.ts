import { createHash } from 'node:crypto';
import { createReadStream, createWriteStream } from 'node:fs';
import { opendir } from 'node:fs/promises';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { syncFile, syncFolder } from '@backline/config';

export const OWNER_ONLY = { file: 0o600, folder: 0o700 };

export async function checksumOf(path: string): Promise<{ bytes: number; sha256: string }> {
  const hash = createHash('sha256');
  let bytes = 0;
  for await (const chunk of createReadStream(path)) {
    hash.update(chunk);
    bytes += chunk.length;
  }
  return { bytes, sha256: hash.digest('hex') };
}

/** @returns how many lines it wrote. */
export async function writeLines(
  path: string,
  lines: AsyncIterable<string>,
  signal?: AbortSignal,
): Promise<number> {
  let count = 0;
  async function* ended(): AsyncGenerator<string> {
    for await (const line of lines) {
      signal?.throwIfAborted();
      count++;
      yield `${line}\n`;
    }
  }
  await pipeline(ended, createWriteStream(path, { mode: OWNER_ONLY.file }));
  return count;
}

export async function* readLines(path: string): AsyncGenerator<string> {
  yield* splitLines(createReadStream(path, 'utf8'));
}

/** Not `readline`, which in later releases of Node also breaks at U+2028, as may stand in any record. */
export async function* splitLines(text: AsyncIterable<string>): AsyncGenerator<string> {
  let unfinished = '';
  for await (const chunk of text) {
    const lines = chunk.split('\n');
    lines[0] = unfinished + lines[0];
    unfinished = lines.pop() ?? '';
    yield* lines;
  }
}

/** Makes all that is in a folder survive a power cut. */
export async function syncTree(folder: string): Promise<void> {
  for await (const entry of await opendir(folder))
    await (entry.isDirectory() ? syncTree : syncFile)(join(folder, entry.name));
  await syncFolder(folder);
}

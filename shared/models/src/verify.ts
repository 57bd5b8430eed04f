import { createHash } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { open } from 'node:fs/promises';
import { buffer } from 'node:stream/consumers';
import { replaceFile } from '@backline/config';
import type { ModelFile } from './model.ts';

/** Whether the file at `path` starts with the right bytes. */
export async function holds(path: string, { bytes, sha256 }: ModelFile): Promise<boolean> {
  const hash = createHash('sha256');
  for await (const chunk of createReadStream(path, { end: bytes - 1, highWaterMark: 2 ** 20 }))
    hash.update(chunk);
  return hash.digest('hex') === sha256;
}

export async function isInstalled(path: string, file: ModelFile): Promise<boolean> {
  const rest = await buffer(createReadStream(path, { start: file.bytes }));
  return rest.equals(file.trailer ?? Buffer.alloc(0)) && holds(path, file);
}

/** Writes to `partial`, and moves that to `path` only once it is whole and right. */
export async function writeVerified(
  content: AsyncIterable<Uint8Array>,
  file: ModelFile,
  { partial, path }: Record<'partial' | 'path', string>,
): Promise<void> {
  const hash = createHash('sha256');
  const output = await open(partial, 'w');
  try {
    let missing = file.bytes;
    for await (const chunk of content) {
      // A copy of an installed file has its trailer already, and a wrong one may be endless.
      const wanted = chunk.subarray(0, missing);
      hash.update(wanted);
      await output.writeFile(wanted);
      missing -= wanted.length;
      if (wanted.length < chunk.length) break;
    }
    if (hash.digest('hex') !== file.sha256) throw new Error(`its ${file.name} has the wrong SHA-256`);
    await output.writeFile(file.trailer ?? '');
    await output.sync();
  } finally {
    await output.close();
  }
  await replaceFile(partial, path);
}

import { createReadStream } from 'node:fs';
import { basename } from 'node:path';
import { decodeText, fileProblem } from '@backline/config';
import { InputError, MAX_UPLOAD_BYTES, messageOf } from '@backline/contracts';

const MAX_TEXT_BYTES = 100_000;

/** Reads at most one byte past the limit, so that a huge file or an endless pipe is refused at once. */
export async function readBounded(flag: string, path: string, limit: number): Promise<Buffer> {
  const chunks: Buffer[] = await createReadStream(path, { end: limit })
    .toArray()
    .catch((error: unknown) => {
      throw InputError.of(flag, `cannot read ${path}, as ${fileProblem(error)}. Check the path.`);
    });
  const bytes = Buffer.concat(chunks);
  const size = limit >= 1e6 ? `${limit / 1e6} MB` : `${limit / 1e3} kB`;
  if (bytes.length > limit)
    throw InputError.of(flag, `${path} is over the limit of ${size}. Use a smaller file.`);
  if (bytes.length === 0) throw InputError.of(flag, `${path} is empty. Check that it is the right file.`);
  return bytes;
}

export async function readTextFile(flag: string, path: string): Promise<string> {
  const bytes = await readBounded(flag, path, MAX_TEXT_BYTES);
  try {
    // Editors leave spaces at the ends of lines, and nobody means anything by them.
    return decodeText(bytes, path)
      .split('\n')
      .map((line) => line.trimEnd())
      .join('\n');
  } catch (error) {
    throw InputError.of(flag, messageOf(error));
  }
}

export async function readMediaFile(flag: string, path: string): Promise<{ name: string; bytes: Buffer }> {
  return { name: basename(path), bytes: await readBounded(flag, path, MAX_UPLOAD_BYTES) };
}

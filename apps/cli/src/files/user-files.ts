import { createReadStream } from 'node:fs';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { decodeText, fileProblem } from '@backline/config';
import { DOCX, InputError, MAX_UPLOAD_BYTES, messageOf, sniffMediaType } from '@backline/contracts';
import type { Results } from '@backline/documents';

const MAX_TEXT_BYTES = 100_000;
const MAX_DOCUMENT_BYTES = 20_000_000;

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
  const isWord = /\.docx$/i.test(path);
  const bytes = await readBounded(flag, path, isWord ? MAX_DOCUMENT_BYTES : MAX_TEXT_BYTES);
  if (sniffMediaType(bytes) === DOCX) return (await readOffice('docx', bytes, flag, path)).text;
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

export async function readOffice<Kind extends 'docx' | 'xlsx'>(
  kind: Kind,
  bytes: Buffer,
  flag: string,
  path: string,
): Promise<Results[Kind]> {
  const { RefusedDocumentError, readDocument } = await import('@backline/documents');
  const scratch = await mkdtemp(join(tmpdir(), 'backline-document-'));
  try {
    return await readDocument(kind, bytes, { scratch, signal: new AbortController().signal });
  } catch (error) {
    throw error instanceof RefusedDocumentError ? InputError.of(flag, `${path} ${error.message}`) : error;
  } finally {
    await rm(scratch, { recursive: true, force: true });
  }
}

export async function readMediaFile(flag: string, path: string): Promise<{ name: string; bytes: Buffer }> {
  return { name: basename(path), bytes: await readBounded(flag, path, MAX_UPLOAD_BYTES) };
}

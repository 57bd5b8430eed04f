import { lstat, readFile, stat, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { fileProblem, makeWritableFolder } from '@backline/config';
import { InputError } from '@backline/contracts';
import { writeWholeFile } from './whole-file.ts';

/** Saves a file as `out`, or under its own name in that folder or the working one. @returns its path. */
export async function saveDownload(name: string, bytes: Buffer, out: string | undefined): Promise<string> {
  const found = await stat(out ?? '.').catch(() => undefined);
  const isLink = (await lstat(out ?? '.').catch(() => undefined))?.isSymbolicLink();
  const isFolder = out === undefined || found?.isDirectory() || /[\\/]$/.test(out);
  const path = isFolder ? join(out ?? '.', name) : out;
  // Every ad's files have the same names, so only a name that the user chose may replace anything.
  const existing = isFolder ? await readFile(path).catch(() => undefined) : undefined;
  if (existing && !existing.equals(bytes))
    throw InputError.of('out', `${path} is already another file. Name a new one, or that one to replace it.`);
  try {
    // A link, a pipe or a device, such as /dev/stdout, must be written to and not replaced.
    if (!isFolder && (isLink || (found && !found.isFile()))) await writeFile(path, bytes);
    else await makeWritableFolder(dirname(path)).then(() => writeWholeFile(path, bytes));
  } catch (error) {
    throw InputError.of('out', `cannot write ${path}, as ${fileProblem(error)}. Choose another place.`);
  }
  return path;
}

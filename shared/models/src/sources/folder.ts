import { createReadStream } from 'node:fs';
import { holds } from '../verify.ts';
import { filesUnder } from './files-under.ts';
import type { Source, Transfer } from './source.ts';

/** Another installation's models folder, or files that were fetched by hand, whatever they are called. */
export function folderSource(folder: string, { files, onProgress }: Transfer): Source {
  let listing: ReturnType<typeof filesUnder> | undefined;
  return {
    name: folder,
    async *read(file) {
      listing ??= filesUnder(folder);
      const sizes = [file.bytes, file.bytes + (file.trailer?.length ?? 0)];
      for (const { path, bytes } of await listing) {
        if (!sizes.includes(bytes) || !(await holds(path, file))) continue;
        yield* createReadStream(path);
        return onProgress((files.indexOf(file) + 1) / files.length);
      }
      throw new Error(`no file there has the hash of ${file.name}, which is ${file.upstream}`);
    },
  };
}

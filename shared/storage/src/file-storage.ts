import { createHmac, randomUUID, timingSafeEqual } from 'node:crypto';
import {
  access,
  constants,
  copyFile,
  mkdir,
  open,
  readdir,
  readFile,
  rm,
  rmdir,
  writeFile,
} from 'node:fs/promises';
import { dirname, join } from 'node:path';
import type { Readable } from 'node:stream';
import {
  explainInDataFolder,
  isOutOfSpace,
  makeWritableFolder,
  readOrCreateSecret,
  replaceFile,
  syncFile,
  syncFolder,
} from '@backline/config';
import type { Content, Storage } from './storage.ts';

/** Media in the data folder. The gateway serves it at `/media`, to whoever holds a signed URL. */
export class FileStorage implements Storage {
  readonly #secret: string;

  private constructor(
    readonly folder: string,
    readonly urlSeconds: number,
    secret: string,
  ) {
    this.#secret = secret;
  }

  static async open(dataFolder: string, urlSeconds: number): Promise<FileStorage> {
    const folder = join(dataFolder, 'media');
    await makeWritableFolder(folder, 0o700).catch((error: unknown) => {
      throw explainInDataFolder(dataFolder, error);
    });
    return new FileStorage(folder, urlSeconds, await readOrCreateSecret(join(dataFolder, 'media.secret')));
  }

  async put(key: string, _mediaType: string, content: Content): Promise<void> {
    const path = join(this.folder, key);
    const partial = `${path}.${randomUUID()}.partial`;
    try {
      await mkdir(dirname(path), { recursive: true });
      await ('path' in content ? copyFile(content.path, partial) : writeFile(partial, content));
      await syncFile(partial);
      await replaceFile(partial, path);
      // A commit is about to name the file, so every folder on the way to it must be on disk first.
      const names = key.split('/');
      await Promise.all(names.map((_, depth) => syncFolder(join(this.folder, ...names.slice(0, depth)))));
    } catch (error) {
      await rm(partial, { force: true }).catch(() => {});
      throw isOutOfSpace(error) ? explainInDataFolder(dirname(this.folder), error) : error;
    }
  }

  get(key: string): Promise<Buffer> {
    return readFile(join(this.folder, key));
  }

  async open(key: string): Promise<Readable> {
    return (await open(join(this.folder, key))).createReadStream();
  }

  copyTo(key: string, path: string): Promise<void> {
    return copyFile(join(this.folder, key), path);
  }

  async *list(folder: string): AsyncGenerator<string> {
    const entries = await readdir(join(this.folder, folder), { withFileTypes: true }).catch(
      (error: NodeJS.ErrnoException) => (error.code === 'ENOENT' ? [] : Promise.reject(error)),
    );
    for (const entry of entries) {
      if (entry.isDirectory()) yield* this.list(`${folder}${entry.name}/`);
      else yield folder + entry.name;
    }
  }

  async remove(key: string): Promise<void> {
    await rm(join(this.folder, key), { force: true });
    // The file's folder and its task's, which stay for as long as they hold anything else.
    for (const folder of [dirname(key), dirname(dirname(key))]) {
      if (folder.includes('/')) await rmdir(join(this.folder, folder)).catch(() => {});
    }
  }

  async signUrl(key: string, origin: string): Promise<string> {
    const expires = String(Math.ceil(Date.now() / 1000) + this.urlSeconds);
    return `${origin}/media/${key}?expires=${expires}&signature=${this.#sign(key, expires)}`;
  }

  /** Whether these parts of a URL are ours and still in date. */
  admits(key: string, expires: string, signature: string): boolean {
    const expected = Buffer.from(this.#sign(key, expires));
    const given = Buffer.from(signature);
    return (
      given.length === expected.length &&
      timingSafeEqual(given, expected) &&
      Number(expires) * 1000 > Date.now()
    );
  }

  async check(): Promise<void> {
    await this.put('check', 'text/plain', Buffer.from('ok'));
  }

  ping(): Promise<void> {
    return access(this.folder, constants.W_OK);
  }

  #sign(key: string, expires: string): string {
    return createHmac('sha256', this.#secret)
      .update(JSON.stringify([key, expires]))
      .digest('base64url');
  }
}

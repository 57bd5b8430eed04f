import { open } from 'node:fs/promises';

/** Windows syncs no folder, and nor do some network file systems. Neither has another way to do it. */
const UNSUPPORTED = ['EPERM', 'EISDIR', 'EINVAL', 'ENOTSUP', 'EBADF'];

export function isSyncUnsupported(error: unknown): boolean {
  return UNSUPPORTED.includes(String(Object(error).code));
}

/** Makes a file's content survive a power cut. Its name needs `syncFolder` too. */
export function syncFile(path: string): Promise<void> {
  // Windows syncs only what is open for writing.
  return sync(path, 'r+');
}

/** Makes the names in a folder survive a power cut, and so what was created, renamed or removed there. */
export function syncFolder(path: string): Promise<void> {
  return sync(path, 'r').catch((error: unknown) =>
    isSyncUnsupported(error) ? undefined : Promise.reject(error),
  );
}

async function sync(path: string, flags: string): Promise<void> {
  const handle = await open(path, flags);
  await handle.sync().finally(() => handle.close());
}

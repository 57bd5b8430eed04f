import { open } from 'node:fs/promises';

/**
 * The operating system holds this lock, so it ends the moment that its process is killed, and not while that
 * is merely suspended.
 * @returns a function that releases the lock, or nothing if someone else holds it.
 */
export async function tryLockFile(path: string): Promise<(() => Promise<void>) | undefined> {
  // A native module, which an installation that locks nothing need not be able to load.
  const { tryLock } = await import('fs-native-extensions');
  const file = await open(path, 'a+');
  if (tryLock(file.fd)) return () => file.close();
  await file.close();
  return undefined;
}

import { mkdir, readFile, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { INSTANCE_HEADER } from '@backline/client';
import { httpFetch } from '@backline/outbound';

/** A server's note in the data folder, by which commands find it. */
export interface Announcement {
  url: string;
  instance: string;
  /** Started by a command for its own use, and about to go away. */
  temporary: boolean;
}

function pathIn(dataFolder: string): string {
  return join(dataFolder, 'server.json');
}

async function read(dataFolder: string): Promise<Announcement | undefined> {
  return readFile(pathIn(dataFolder), 'utf8')
    .then((text): Announcement => JSON.parse(text))
    .catch(() => undefined);
}

/** @returns a function that withdraws the announcement. */
export async function announce(
  dataFolder: string,
  { url, instance, temporary }: Announcement,
): Promise<() => Promise<void>> {
  await mkdir(dataFolder, { recursive: true, mode: 0o700 });
  await writeFile(pathIn(dataFolder), JSON.stringify({ url, instance, temporary }));
  return async () => {
    if ((await read(dataFolder))?.instance === instance) await rm(pathIn(dataFolder), { force: true });
  };
}

/** A killed server leaves its note behind, and its port may be anyone's by now, so it is asked first. */
export async function findServer(dataFolder: string): Promise<Announcement | undefined> {
  const announced = await read(dataFolder);
  if (!announced) return undefined;
  const health = await httpFetch(`${announced.url}/health`, { signal: AbortSignal.timeout(3000) }).catch(
    () => undefined,
  );
  await health?.body?.cancel();
  return health?.headers.get(INSTANCE_HEADER) === announced.instance ? announced : undefined;
}

import { mkdir, readFile, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { type Config, isLoopback, loadOperatorKey } from '@backline/config';
import { z } from 'zod';

/** What `backline auth login` remembers. With no server, the key is for the data folder's own. */
const login = z.object({ server: z.url().optional(), key: z.string() });
export type Login = z.output<typeof login>;

function pathOf({ dataFolder }: Config): string {
  return join(dataFolder, 'login.json');
}

export async function readLogin(config: Config): Promise<Login | undefined> {
  const text = await readFile(pathOf(config), 'utf8').catch(() => undefined);
  try {
    return text === undefined ? undefined : login.parse(JSON.parse(text));
  } catch {
    throw new Error(
      `${pathOf(config)} is damaged. Run \`backline auth login\` again, or \`backline auth logout\`.`,
    );
  }
}

export async function saveLogin(config: Config, saved: Login): Promise<void> {
  await mkdir(config.dataFolder, { recursive: true, mode: 0o700 });
  await writeFile(pathOf(config), JSON.stringify(saved), { mode: 0o600 });
}

export function forgetLogin(config: Config): Promise<void> {
  return rm(pathOf(config), { force: true });
}

/** For a server at an address. A key goes only to the server that it is for. */
export async function keyFor(config: Config, url: string): Promise<string | undefined> {
  const { clientKey, serviceKeys, publicUrl } = config;
  const { hostname, origin } = new URL(url);
  const isAt = (address = ''): boolean => origin === URL.parse(address)?.origin;
  const saved = await readLogin(config);
  if (clientKey ?? isAt(saved?.server)) return clientKey ?? saved?.key;
  return isLoopback(hostname) || isAt(publicUrl) ? serviceKeys[0] : undefined;
}

/** For the server that holds the data folder. */
export async function ownKey(config: Config): Promise<string> {
  const saved = await readLogin(config);
  return (
    config.clientKey ??
    (saved?.server ? undefined : saved?.key) ??
    config.serviceKeys[0] ??
    loadOperatorKey(config)
  );
}

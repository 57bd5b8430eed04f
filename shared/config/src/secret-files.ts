import { randomBytes, randomUUID } from 'node:crypto';
import { existsSync } from 'node:fs';
import { link, readFile, rename, rm, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import type { Config } from './config.ts';
import { explainInDataFolder } from './data-folder.ts';
import { syncFile, syncFolder } from './sync-to-disk.ts';
import { makeWritableFolder } from './writable-folder.ts';

/** A secret in the data folder, made on first use so that nobody has to think of one. */
export async function readOrCreateSecret(path: string, prefix = ''): Promise<string> {
  try {
    if (!existsSync(path)) await createSecret(path, prefix);
    const secret = (await readFile(path, 'utf8')).trim();
    if (secret) return secret;
    throw new Error(`${path} is empty. Put it back from a backup, or delete it to have a new one made.`);
  } catch (error) {
    throw explainInDataFolder(dirname(path), error);
  }
}

async function createSecret(path: string, prefix: string): Promise<void> {
  await makeWritableFolder(dirname(path), 0o700);
  // Linking fails if the name is taken, so processes that start together agree on one whole secret.
  const draft = `${path}.${randomUUID()}`;
  try {
    await writeFile(draft, `${prefix}${randomBytes(32).toString('base64')}\n`, { mode: 0o600 });
    await syncFile(draft);
    await link(draft, path).catch(async (error: NodeJS.ErrnoException) => {
      // Any other refusal means a file system without links.
      if (error.code !== 'EEXIST') await rename(draft, path);
    });
    await syncFolder(dirname(path));
  } finally {
    await rm(draft, { force: true });
  }
}

export function webhookSecretFile({ dataFolder }: Config): string {
  return join(dataFolder, 'webhook.secret');
}

export async function loadWebhookSecrets(config: Config): Promise<readonly string[]> {
  if (config.webhookSecrets.length > 0) return config.webhookSecrets;
  return [await readOrCreateSecret(webhookSecretFile(config), 'whsec_')];
}

/** Whoever can read the data folder has everything in it, so this key gives a service's rights. */
export function loadOperatorKey({ dataFolder }: Pick<Config, 'dataFolder'>): Promise<string> {
  return readOrCreateSecret(join(dataFolder, 'operator.secret'));
}

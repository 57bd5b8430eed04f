import { randomBytes, randomUUID } from 'node:crypto';
import { existsSync } from 'node:fs';
import { link, mkdir, readFile, rename, rm, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import type { Config } from './config.ts';

/** A secret in the data folder, made on first use so that nobody has to think of one. */
export async function readOrCreateSecret(path: string, prefix = ''): Promise<string> {
  if (!existsSync(path)) {
    await mkdir(dirname(path), { recursive: true, mode: 0o700 });
    // Linking fails if the name is taken, so processes that start together agree on one whole secret.
    const draft = `${path}.${randomUUID()}`;
    await writeFile(draft, `${prefix}${randomBytes(32).toString('base64')}\n`, { mode: 0o600 });
    await link(draft, path).catch(async (error: NodeJS.ErrnoException) => {
      // Any other refusal means a file system without links.
      if (error.code !== 'EEXIST') await rename(draft, path);
    });
    await rm(draft, { force: true });
  }
  return (await readFile(path, 'utf8')).trim();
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

import { anyUserExists } from '@backline/accounts';
import { ConfigError, isLoopback } from '@backline/config';
import type { Engine } from '@backline/engine';
import type { FastifyRequest } from 'fastify';

/**
 * - `local`: on loopback with no keys. Whoever can connect gets in, except a web page.
 * - `keys`: everyone must say who they are.
 * - `open`: beyond loopback with no keys, because the operator said so.
 */
export type AccessMode = 'local' | 'keys' | 'open';

export async function accessMode(
  { config, db }: Engine,
  { host, noAuth }: { host: string; noAuth?: boolean },
): Promise<AccessMode> {
  if (config.needsKeys) return 'keys';
  if (isLoopback(host)) return 'local';
  if (noAuth) return 'open';
  if (await anyUserExists(db)) return 'keys';
  throw new ConfigError(
    `On ${host}, anyone who can reach this machine could spend your providers' credit. Set SERVICE_API_KEYS, or pass --no-auth. A first user, from \`backline admin create\`, will do too.`,
  );
}

/** A page in the user's browser can reach loopback too: directly, with its Origin, or by rebinding its name. */
export function foreignHeader(
  { headers }: FastifyRequest,
  access: AccessMode,
  publicUrl?: string,
): string | undefined {
  const hostnameOf = (url = ''): string => URL.parse(url)?.hostname ?? '';
  const isOurs = (hostname: string): boolean =>
    isLoopback(hostname) || (publicUrl !== undefined && hostname === hostnameOf(publicUrl));

  const host = hostnameOf(`http://${headers.host}`);
  if (access === 'local' && !isOurs(host)) return 'Host';
  if (headers.origin === undefined) return undefined;
  const origin = hostnameOf(headers.origin);
  return isOurs(origin) || (origin !== '' && origin === host) ? undefined : 'Origin';
}

import { createHash } from 'node:crypto';
import { type Config, ConfigError, isLoopback } from '@backline/config';
import type { FastifyInstance, FastifyRequest } from 'fastify';
import { httpError, type Site } from './site.ts';

declare module 'fastify' {
  interface FastifyRequest {
    owner: string;
  }
  interface FastifyContextConfig {
    /** Routes need a key unless they say this, so a new one cannot be left open by mistake. */
    keyless?: boolean;
  }
}

/**
 * - `local`: on loopback with no keys. Whoever can connect is the user, except a web page.
 * - `keys`: each key is an owner of its own.
 * - `open`: beyond loopback with no keys, because the operator said so.
 */
export type AccessMode = 'local' | 'keys' | 'open';

const LOCAL_OWNER = 'local';

export function accessMode(
  { serviceKeys }: Pick<Config, 'serviceKeys'>,
  { host, noAuth }: { host: string; noAuth?: boolean },
): AccessMode {
  if (serviceKeys.length > 0) return 'keys';
  if (isLoopback(host)) return 'local';
  if (noAuth) return 'open';
  throw new ConfigError(
    `On ${host}, anyone who can reach this machine could spend your providers' credit. Set SERVICE_API_KEYS, or pass --no-auth.`,
  );
}

export function guardRoutes(app: FastifyInstance, { engine, access }: Site): void {
  const { serviceKeys, publicUrl } = engine.config;
  // Digests are compared, so timing tells nothing about a key.
  const owners = new Set(serviceKeys.map(ownerOfKey));

  app.decorateRequest('owner', '');
  app.addHook('onRequest', async (request, reply) => {
    if (access !== 'keys') {
      const foreign = foreignHeader(request, access, publicUrl);
      if (foreign) {
        return httpError(
          reply,
          403,
          `This ${foreign} header is refused, as the server has no keys. Set SERVICE_API_KEYS to serve other hosts.`,
        );
      }
      request.owner = LOCAL_OWNER;
    } else if (!request.routeOptions.config.keyless) {
      const owner = presentedKeys(request)
        .map(ownerOfKey)
        .find((candidate) => owners.has(candidate));
      if (!owner) {
        reply.header('www-authenticate', 'Bearer');
        return httpError(reply, 401, 'A valid key is needed. Send it as X-API-Key, or as a Bearer token.');
      }
      request.owner = owner;
    }
  });
}

function presentedKeys({ headers }: FastifyRequest): string[] {
  const bearer = /^Bearer +(\S+)$/i.exec(headers.authorization ?? '')?.[1];
  return [headers['x-api-key'], bearer].filter((key) => typeof key === 'string');
}

function ownerOfKey(key: string): string {
  return `key:${createHash('sha256').update(key).digest('hex').slice(0, 32)}`;
}

/** A page in the user's browser can reach loopback too: directly, with its Origin, or by rebinding its name. */
function foreignHeader(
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

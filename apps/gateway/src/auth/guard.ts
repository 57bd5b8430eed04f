import { type Caller, countAgainstLimit, isStaff, type Scope, scopeOf } from '@backline/accounts';
import { RefusedError } from '@backline/contracts';
import { isDiskFull } from '@backline/engine';
import type { FastifyInstance, FastifyRequest } from 'fastify';
import type { GatewayContext } from '../context.ts';
import { credentialInCookie } from './board-cookie.ts';
import type { Callers } from './callers.ts';
import { foreignHeader } from './mode.ts';

declare module 'fastify' {
  interface FastifyRequest {
    caller: Caller;
    scope: Scope;
  }
  interface FastifyContextConfig {
    /** Routes need a key unless they say this, so a new one cannot be left open by mistake. */
    keyless?: boolean;
    /** For admins and services. */
    staffOnly?: boolean;
    /** A browser opens it, and can give a key only as the password of HTTP Basic or, if it is for staff, in a cookie. */
    page?: boolean;
  }
}

const BUSINESS_HEADER = 'x-business-id';

/** Gives every request its caller and scope, the same for REST, A2A and streams, or refuses it. */
export function guardRoutes(
  app: FastifyInstance,
  { engine, access }: GatewayContext,
  callers: Callers,
): void {
  const { db, config } = engine;
  app.decorateRequest('caller');
  app.decorateRequest('scope');
  app.addHook('onRequest', async (request) => {
    const foreign = access !== 'keys' && foreignHeader(request, access, config.publicUrl);
    if (foreign) {
      throw new RefusedError(
        'forbidden',
        `This ${foreign} header is refused, as the server has no keys. Set SERVICE_API_KEYS to serve other hosts.`,
      );
    }
    const { keyless, staffOnly, page } = request.routeOptions.config;
    if (keyless) return;

    const caller =
      (await callers.identify(credentialsOf(request))) ??
      (access === 'keys' ? undefined : await callers.anonymous());
    if (!caller || (staffOnly && caller.role === 'guest')) {
      throw new RefusedError(
        'unknown-caller',
        'A valid key is needed. Send it as X-API-Key, or as a Bearer token.',
      );
    }
    // One look at a dashboard is dozens of requests.
    if (!page) {
      // Counting is a write, which must not stop a read while the disk is full.
      await countAgainstLimit(db, caller, 'requests', config.rateLimits).catch(
        (error: unknown) => isDiskFull(error) || Promise.reject(error),
      );
    }
    if (staffOnly && !isStaff(caller))
      throw new RefusedError('forbidden', 'This is for admins and service keys.');
    request.caller = caller;
    request.scope = await scopeOf(db, caller, request.headers[BUSINESS_HEADER]?.toString() || undefined);
  });
}

export function credentialsOf(request: FastifyRequest): string[] {
  const { headers } = request;
  const [, scheme = '', value = ''] = /^(\w+) +(\S+)$/.exec(headers.authorization ?? '') ?? [];
  const given = [
    headers['x-api-key'],
    /^bearer$/i.test(scheme) && value,
    /^basic$/i.test(scheme) &&
      takesPassword(request) &&
      Buffer.from(value, 'base64').toString().replace(/^.*?:/, ''),
    request.routeOptions.config.staffOnly && takesPassword(request) && credentialInCookie(request),
  ];
  return given.filter((credential) => typeof credential === 'string');
}

/** A browser repeats a password or a cookie by itself, even when another site's page has it send the request. */
function takesPassword({ method, headers, routeOptions }: FastifyRequest): boolean {
  const isOwnPage = headers['sec-fetch-site']
    ? headers['sec-fetch-site'] === 'same-origin'
    : headers.origin === undefined || URL.parse(headers.origin)?.host === headers.host;
  return routeOptions.config.page === true && (method === 'GET' || isOwnPage);
}

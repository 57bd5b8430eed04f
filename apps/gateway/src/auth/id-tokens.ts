import type { Identity } from '@backline/accounts';
import type { Issuer } from '@backline/config';
import { messageOf, RefusedError, shorten } from '@backline/contracts';
import { httpFetch } from '@backline/outbound';
import { createRemoteJWKSet, customFetch, decodeJwt, errors, type JWTVerifyGetKey, jwtVerify } from 'jose';
import { z } from 'zod';
import { email } from '../rest/schemas.ts';

const TIMEOUT_MS = 5000;
const CLOCK_TOLERANCE_SECONDS = 30;

const discovery = z.object({ issuer: z.string(), jwks_uri: z.url() });
const claims = z.object({
  sub: z.string().regex(/^[^\p{Cc}\p{Cs}]{1,255}$/u),
  email: email.optional().catch(undefined),
  // Some issuers write it as text.
  email_verified: z.union([z.boolean(), z.stringbool()]).catch(false),
  name: z.string().optional().catch(undefined),
});

export function isIdToken(text: string): boolean {
  return /^eyJ[\w-]*\.[\w-]+\.[\w-]*$/.test(text);
}

/** Checks ID tokens against the published keys of the issuers that the operator trusts. */
export class IdTokens {
  readonly #issuers: readonly Issuer[];
  readonly #keys = new Map<Issuer, Promise<JWTVerifyGetKey>>();

  constructor(issuers: readonly Issuer[]) {
    this.#issuers = issuers;
  }

  async verify(token: string): Promise<Identity> {
    try {
      const { iss } = decodeJwt(token);
      const trusted = this.#issuers.find(({ issuer }) => namesOf(issuer).includes(iss ?? ''));
      if (!trusted) throw new Error('its issuer is not one that this server trusts');
      const { payload } = await jwtVerify(token, (header, jws) => this.#keyFor(trusted, header, jws), {
        issuer: namesOf(trusted.issuer),
        audience: trusted.audiences,
        requiredClaims: ['exp'],
        clockTolerance: CLOCK_TOLERANCE_SECONDS,
      });
      const said = claims.safeParse(payload).data;
      if (!said) throw new Error('it names no subject');
      const name = shorten(said.name?.replace(/[\p{Cc}\p{Cs}]/gu, ' ').trim() ?? '', 120) || undefined;
      return {
        issuer: trusted.issuer,
        subject: said.sub,
        email: said.email_verified ? said.email : undefined,
        name,
      };
    } catch (error) {
      if (error instanceof RefusedError) throw error;
      throw new RefusedError(
        'unknown-caller',
        `The ID token is refused: ${messageOf(error)}. Sign in again.`,
      );
    }
  }

  /** An issuer that cannot be reached is not the token's fault, so its holder is told to come back. */
  async #keyFor(
    issuer: Issuer,
    ...token: Parameters<JWTVerifyGetKey>
  ): Promise<Awaited<ReturnType<JWTVerifyGetKey>>> {
    const keys = this.#keys.get(issuer) ?? findKeys(issuer);
    this.#keys.set(issuer, keys);
    keys.catch(() => this.#keys.delete(issuer));
    try {
      return await (await keys)(...token);
    } catch (error) {
      const isTokensFault = [
        errors.JWKSNoMatchingKey,
        errors.JWKSMultipleMatchingKeys,
        errors.JOSENotSupported,
      ].some((kind) => error instanceof kind);
      if (isTokensFault) throw error;
      throw new RefusedError(
        'unavailable',
        `The keys of ${issuer.issuer} cannot be fetched: ${messageOf(error)}.`,
        5,
      );
    }
  }
}

/** Google alone also writes its name without the scheme. */
function namesOf(issuer: string): string[] {
  return issuer === 'https://accounts.google.com' ? [issuer, 'accounts.google.com'] : [issuer];
}

async function findKeys({ issuer, keysUrl }: Issuer): Promise<JWTVerifyGetKey> {
  return createRemoteJWKSet(new URL(keysUrl ?? (await discover(issuer))), {
    timeoutDuration: TIMEOUT_MS,
    [customFetch]: httpFetch,
  });
}

async function discover(issuer: string): Promise<string> {
  const url = `${issuer.replace(/\/$/, '')}/.well-known/openid-configuration`;
  const response = await httpFetch(url, { signal: AbortSignal.timeout(TIMEOUT_MS) });
  const found = discovery.safeParse(await response.json().catch(() => undefined)).data;
  if (found?.issuer === issuer) return found.jwks_uri;
  throw new Error(`${url} is not its discovery document (HTTP ${response.status})`);
}

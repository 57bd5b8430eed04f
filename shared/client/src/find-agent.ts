import { messageOf } from '@backline/contracts';
import { httpFetch } from '@backline/outbound';
import { z } from 'zod';
import { earlyAgent } from './early-agent.ts';
import { ConnectionLostError } from './http.ts';
import { officialAgent } from './official-agent.ts';
import type { RemoteAgent } from './remote-agent.ts';

const cardShape = z.looseObject({ name: z.string() });

/** Finds the agent at a base URL, or at its card's own, and speaks the generation that its card shows. */
export async function findAgent(
  address: string,
  key: string | undefined,
  timeoutMs?: number,
): Promise<RemoteAgent> {
  const base = address.replace(/\/\.well-known\/.*$|\/+$/, '');
  const call = fetchFor(new URL(address), key, timeoutMs);
  const places = address.endsWith('.json')
    ? [address]
    : ['agent-card.json', 'agent.json'].map((name) => `${base}/.well-known/${name}`);
  for (const place of places) {
    const response = await call(place, { headers: { 'a2a-version': '1.0' } });
    const card = cardShape.safeParse(await response.json().catch(() => undefined)).data;
    if (!response.ok || !card) continue;
    return card.supportedInterfaces || card.protocolVersion
      ? officialAgent(card, call)
      : earlyAgent(card, base, call);
  }
  throw new Error(`There is no agent card at ${places.join(' or ')}. Check the agent's URL.`);
}

/** A card can name any endpoint, so the key goes only to the host that the user named, and as safely. */
function fetchFor(named: URL, key: string | undefined, timeoutMs?: number): typeof fetch {
  return async (url, init) => {
    const headers = new Headers(init?.headers);
    const target = new URL(String(url));
    if (key && target.hostname === named.hostname) {
      if (named.protocol === 'https:' && target.protocol !== 'https:') {
        throw new Error(
          `The agent's card names ${target.origin}, where the key would travel unencrypted. Its operator must name the https address: for a Backline, in BACKLINE_PUBLIC_URL.`,
        );
      }
      headers.set('authorization', `Bearer ${key}`);
    }
    const signal = timeoutMs ? AbortSignal.timeout(timeoutMs) : undefined;
    const response = await httpFetch(target, {
      ...init,
      headers,
      signal,
      isPatient: signal !== undefined,
    }).catch((error: unknown) => {
      throw new ConnectionLostError(
        `Cannot reach ${target.origin}: ${messageOf(error instanceof Error ? (error.cause ?? error) : error)}.`,
      );
    });
    if ([429, 502, 503, 504].includes(response.status)) {
      throw new ConnectionLostError(`${target.origin} answers HTTP ${response.status}. Try again later.`);
    }
    if (response.status === 401 && !target.pathname.includes('/.well-known/')) {
      throw new Error(
        'The agent wants a valid key. Set BACKLINE_API_KEY, or AGENT_API_KEY for an orchestrator.',
      );
    }
    return response;
  };
}

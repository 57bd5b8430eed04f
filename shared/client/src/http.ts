import { setTimeout } from 'node:timers/promises';
import { messageOf } from '@backline/contracts';
import { httpFetch } from '@backline/outbound';
import { z } from 'zod';

const explained = z.object({ error: z.object({ message: z.string() }) });

/** The server could not be reached, or went away. The same call can safely be made again. */
export class ConnectionLostError extends Error {
  override readonly name = 'ConnectionLostError';
}

export interface Credentials {
  key: string | undefined;
  /** Told why the server has asked for a pause, which is then taken. */
  onPause?(reason: string): void;
}

export function connectionLost(url: string, error: unknown, signal?: AbortSignal): Error {
  signal?.throwIfAborted();
  const cause = error instanceof Error && error.cause ? error.cause : error;
  return new ConnectionLostError(
    `Cannot reach ${url}: ${messageOf(cause)}. Check that the server is running.`,
  );
}

/** One request to a Backline server, sent again for as long as the server's limits say "not yet". */
export async function ask(
  url: string,
  { key, onPause }: Credentials,
  request: { method: string; headers?: Record<string, string>; body?: object; signal: AbortSignal },
): Promise<Response> {
  const { method, signal } = request;
  const headers = {
    'content-type': 'application/json',
    ...(key ? { authorization: `Bearer ${key}` } : {}),
    ...request.headers,
  };
  const body = request.body && JSON.stringify(request.body);
  for (;;) {
    const response = await httpFetch(url, { method, headers, body, signal }).catch((error: unknown) => {
      throw connectionLost(url, error, signal);
    });
    if (response.status === 401) throw keyRefused(key);
    const seconds = Number(response.headers.get('retry-after'));
    if (response.status !== 429 || !(seconds > 0 && seconds <= 600)) return response;
    onPause?.((await refusalOf(url, response)).message);
    await setTimeout(seconds * 1000, undefined, { signal });
  }
}

function keyRefused(key: string | undefined): Error {
  return new Error(
    key
      ? 'The server wants a valid key, and does not know this one. It may be mistyped, revoked or for another server.'
      : 'The server wants a valid key. Set BACKLINE_API_KEY, or run `backline auth login`.',
  );
}

/** Why a reply is not the one hoped for. `body` is its JSON, if that has been read. */
export async function refusalOf(url: string, response: Response, body?: unknown): Promise<Error> {
  const reply = body ?? (await response.json().catch(() => undefined));
  const { status } = response;
  const said = explained.safeParse(reply).data?.error.message;
  if ([502, 503, 504].includes(status)) return connectionLost(url, said ?? `HTTP ${status}`);
  if (status === 413 && !said) {
    return new Error(
      `A proxy in front of ${new URL(url).origin} refuses a request of this size (HTTP 413). Raise its limit, such as nginx's client_max_body_size, to 70m.`,
    );
  }
  return new Error(said ?? `${url} answered HTTP ${status}. Check that it is a Backline server.`);
}

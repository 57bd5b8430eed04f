import { messageOf } from '@backline/contracts';
import { httpFetch, retryAfterMs } from '@backline/outbound';
import type { z } from 'zod';
import { type Fault, type Provider, providerError } from './faults.ts';

export interface ProviderRequest {
  /** Below the provider's base URL. */
  path: string;
  headers: Record<string, string>;
  /** Sent as JSON, or as a form if it is one. */
  body?: unknown;
  /** By default POST if there is a body, and otherwise GET. */
  method?: 'PUT' | 'DELETE';
}

export interface Reply {
  status: number;
  body: Buffer;
}

const MAX_REPLY_BYTES = 64_000_000;
export const CHECK_ADDRESS = 'Check its base URL, and that the service itself answers there';
const NEVER_SENT =
  /^(ECONNREFUSED|ENOTFOUND|EAI_AGAIN|UND_ERR_CONNECT_TIMEOUT|bad port)$|CERT|WRONG_VERSION_NUMBER/;

/**
 * Makes one request and returns the body of a success. It never retries: that is the queue's job, so
 * that waiting holds no worker and every attempt is counted.
 */
export async function callProvider(
  provider: Provider,
  { path, headers, body, method }: ProviderRequest,
  readFault: (reply: Reply) => Fault,
  signal: AbortSignal,
): Promise<Buffer> {
  const deadline = AbortSignal.timeout(provider.timeoutMs);
  const isJson = body !== undefined && !(body instanceof FormData || body instanceof URLSearchParams);
  let response: Response;
  let received: Buffer;
  try {
    response = await httpFetch(provider.baseUrl + path, {
      method: method ?? (body === undefined ? 'GET' : 'POST'),
      headers: isJson ? { ...headers, 'content-type': 'application/json' } : headers,
      body: isJson ? JSON.stringify(body) : (body as FormData | URLSearchParams | undefined),
      // Following a redirect would hand the key to another host.
      redirect: 'manual',
      isPatient: true,
      signal: AbortSignal.any([signal, deadline]),
    });
    received = await readBounded(response);
  } catch (error) {
    signal.throwIfAborted();
    const cause = error instanceof Error && error.cause ? error.cause : error;
    const detail = deadline.aborted ? `no answer within ${provider.timeoutMs / 1000} s` : messageOf(cause);
    const neverSent = NEVER_SENT.test(String(Object(cause).code ?? detail));
    throw providerError(
      provider,
      neverSent ? { kind: 'passing', detail: `${detail}. ${CHECK_ADDRESS}` } : { kind: 'uncertain', detail },
    );
  }
  const { ok, status } = response;
  if (ok) return received;
  const fault = readFault({ status, body: received });
  const detail = [`HTTP ${status}`, fault.detail].filter(Boolean).join(', ');
  // A firewall's page says nothing of the key.
  const isElsewhere =
    (isWebPage(received) && [403, 404].includes(status)) ||
    (fault.kind === 'refused' && (status < 400 || status === 405));
  throw providerError(provider, {
    ...(isElsewhere
      ? { kind: 'refused', detail: `${detail}. ${CHECK_ADDRESS}` }
      : { kind: fault.kind, detail }),
    retryAfterMs: fault.retryAfterMs ?? retryAfterMs(response.headers.get('retry-after')),
  });
}

export function isWebPage(body: Buffer): boolean {
  return /^\s*</.test(String(body.subarray(0, 100)));
}

/** For a call whose refusal may be the good news. Undefined if `isExpected` holds for that. */
export async function probeProvider(
  provider: Provider,
  request: ProviderRequest,
  { isExpected, readFault }: { isExpected(reply: Reply): boolean; readFault(reply: Reply): Fault },
  signal: AbortSignal,
): Promise<Buffer | undefined> {
  const expected = new Error('As expected');
  function unlessExpected(reply: Reply): Fault {
    if (isExpected(reply)) throw expected;
    return readFault(reply);
  }
  return callProvider(provider, request, unlessExpected, signal).catch((error: unknown) =>
    error === expected ? undefined : Promise.reject(error),
  );
}

/** The body as the schema reads it, or undefined if it is not such JSON. */
export function readJson<Value>(body: Buffer | string, schema: z.ZodType<Value>): Value | undefined {
  try {
    return schema.safeParse(JSON.parse(String(body))).data;
  } catch {
    return undefined;
  }
}

async function readBounded(response: Response): Promise<Buffer> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of response.body ?? []) {
    size += chunk.length;
    if (size > MAX_REPLY_BYTES) throw new Error(`the reply is over ${MAX_REPLY_BYTES / 1e6} MB`);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

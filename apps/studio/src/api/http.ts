import type { FieldProblem } from '@backline/contracts';
import { currentKey } from './key.ts';

/** The gateway's base, with its final slash and any proxy's prefix. */
export const GATEWAY = location.origin + location.pathname.replace(/studio\/?$/, '');

/** Fired on the window when the server no longer takes the key in use. */
export const KEY_REFUSED = 'backline:key-refused';

export interface Refusal {
  message?: string;
  problems?: readonly FieldProblem[];
}

export class ApiError extends Error {
  readonly problems: readonly FieldProblem[];

  /** @param status is 0 if there was no answer. */
  constructor(
    readonly status: number,
    { message, problems = [] }: Refusal = {},
    readonly retryAfterMs = 0,
  ) {
    super(message ?? `The server answered with status ${status}. Try again in a moment.`);
    this.problems = problems;
  }

  get mayPass(): boolean {
    return this.status === 0 || this.status === 429 || this.status >= 500;
  }
}

export interface Ask {
  method?: string;
  body?: object;
  headers?: Record<string, string>;
  signal?: AbortSignal;
  /** A key to try, in place of the one in use. */
  key?: string;
}

export async function request(
  path: string,
  { method, body, headers, signal, key }: Ask = {},
): Promise<Response> {
  const credential = key ?? currentKey();
  const response = await fetch(GATEWAY + path, {
    method,
    signal,
    body: body && JSON.stringify(body),
    headers: {
      ...(body && { 'content-type': 'application/json' }),
      ...(credential && { 'x-api-key': credential }),
      ...headers,
    },
  }).catch(() => {
    throw new ApiError(0, {
      message: 'The server cannot be reached. Check that it is running, and your connection.',
    });
  });
  if (response.ok) return response;
  if (response.status === 401 && key === undefined) dispatchEvent(new Event(KEY_REFUSED));
  const refusal: { error?: Refusal } | null = await response.json().catch(() => null);
  throw new ApiError(
    response.status,
    refusal?.error,
    Number(response.headers.get('retry-after')) * 1000 || 0,
  );
}

export async function rest<Body = void>(path: string, ask?: Ask): Promise<Body> {
  const response = await request(`api/v1${path}`, ask);
  return response.status === 204 ? (undefined as Body) : response.json();
}

/** A template tag that keeps each value one segment of a path. */
export function path(texts: TemplateStringsArray, ...values: string[]): string {
  return String.raw(texts, ...values.map(encodeURIComponent));
}

/** Leaves out what is empty. */
export function withQuery(base: string, values: Record<string, string | undefined>): string {
  const query = String(
    new URLSearchParams(Object.entries(values).flatMap(([name, value]) => (value ? [[name, value]] : []))),
  );
  return query ? `${base}${base.includes('?') ? '&' : '?'}${query}` : base;
}

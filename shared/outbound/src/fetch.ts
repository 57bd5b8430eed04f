import type { Dispatcher } from 'undici';

// Node's own `fetch` will not do. In Node 20 it awaits its parser before it listens to a new socket, so a server that
// hangs up at once leaves the first request pending for ever. It also gives up on any reply after 300 s.

type Client = { fetch: typeof import('undici').fetch; usual: Dispatcher; patient: Dispatcher };

let client: Promise<Client> | undefined;

async function load(): Promise<Client> {
  const { fetch, Agent } = await import('undici');
  return { fetch, usual: new Agent(), patient: new Agent({ headersTimeout: 0, bodyTimeout: 0 }) };
}

export interface HttpRequest extends RequestInit {
  /** Waits for as long as `signal` allows, and not for 300 s. */
  isPatient?: boolean;
}

/** `fetch`, for a URL that the operator has set. A user's goes through `guardedRequest`. */
export async function httpFetch(
  url: string | URL,
  { isPatient, ...init }: HttpRequest = {},
): Promise<Response> {
  client ??= load();
  const { fetch, usual, patient } = await client;
  const headers = new Headers(init.headers);
  let body: unknown = init.body;
  // The library does not know Node's own class of form.
  if (init.body instanceof FormData) {
    const encoded = new Response(init.body);
    headers.set('content-type', encoded.headers.get('content-type') ?? '');
    body = await encoded.arrayBuffer();
  }
  const request = { ...init, body, headers: [...headers], dispatcher: isPatient ? patient : usual };
  return (await fetch(url, request as Parameters<typeof fetch>[1])) as unknown as Response;
}

import { ask, type Credentials, refusalOf } from './http.ts';

/** A client of `/api/v1`. */
export class RestClient {
  readonly #credentials: Credentials;

  constructor(
    readonly url: string,
    credentials: Credentials,
    readonly signal: AbortSignal,
  ) {
    this.#credentials = credentials;
  }

  async call<Body>(method: string, path: string, body?: object): Promise<Body> {
    const response = await this.open(method, path, body);
    if (response.status === 204) return {} as Body;
    const reply = await response.json().catch(() => undefined);
    if (reply) return reply as Body;
    throw await refusalOf(this.url, response, {});
  }

  async open(method: string, path: string, body?: object): Promise<Response> {
    const response = await ask(`${this.url}/api/v1${path}`, this.#credentials, {
      method,
      body,
      signal: this.signal,
    });
    if (response.ok) return response;
    throw await refusalOf(this.url, response);
  }
}

import { ask, type Credentials, refusalOf } from './http.ts';

export type { StatsBody } from '../rest/admin.ts';
export type { BusinessBody, EntryBody } from '../rest/businesses.ts';
export type { DjBody } from '../rest/djs.ts';
export type { FileBody } from '../rest/files.ts';
export type { WorkBody, WorkDetail } from '../rest/library.ts';
export type { OverviewBody, OwnedWebhookBody, TaskBody, TaskDetail } from '../rest/operations.ts';
export type { SubscriptionBody, TariffBody } from '../rest/plans.ts';
export type { SetupBody } from '../rest/setup.ts';
export type { KeyBody, NewKeyBody, ProfileBody, UserBody } from '../rest/users.ts';
export type { AttemptBody } from '../rest/webhooks.ts';
export type { VoiceList } from '../site.ts';
export type { AdBody } from '../station/write-ad.ts';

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

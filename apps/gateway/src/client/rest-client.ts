import { ask, type Credentials, refusalOf } from './http.ts';

export type { KeyBody, NewKeyBody } from '../rest/accounts/api-keys.ts';
export type { BusinessBody } from '../rest/accounts/businesses.ts';
export type { EntryBody } from '../rest/accounts/credits.ts';
export type { SubscriptionBody, TariffBody } from '../rest/accounts/plans.ts';
export type { SpendBody, UsageBody } from '../rest/accounts/usage.ts';
export type { ProfileBody, UserBody } from '../rest/accounts/users.ts';
export type { DjBody } from '../rest/ads/djs.ts';
export type { FileBody } from '../rest/ads/files.ts';
export type { OverviewBody, StatsBody } from '../rest/operations/overview.ts';
export type { TaskBody, TaskDetail } from '../rest/operations/owners-tasks.ts';
export type { OwnedWebhookBody } from '../rest/operations/owners-webhooks.ts';
export type { SetupBody } from '../rest/setup.ts';
export type { WorkBody, WorkDetail } from '../rest/tasks/library.ts';
export type { AttemptBody } from '../rest/tasks/webhooks.ts';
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

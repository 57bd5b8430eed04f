import { randomUUID } from 'node:crypto';
import { expect, vi } from 'vitest';
import { agentAt } from './a2a.ts';

export const SERVICE_KEY = 'service-key-0123456789';
/** For tests that are about something other than the limits. */
export const UNLIMITED = { RATE_LIMIT_PER_MINUTE: '1000000', RATE_LIMIT_GENERATE_PER_MINUTE: '1000000' };

/** A bare client of `/api/v1`. `get`, `post`, `patch` and `delete` expect success, and give the body. */
export function restAt(url, key, more = {}) {
  const headers = { ...(key ? { authorization: `Bearer ${key}` } : {}), ...more };
  async function ask(method, path, body, extra) {
    const isForm = body instanceof FormData;
    const response = await fetch(`${url}/api/v1${path}`, {
      method,
      headers: { ...(isForm ? {} : { 'content-type': 'application/json' }), ...headers, ...extra },
      body: isForm ? body : JSON.stringify(body),
      redirect: 'manual',
    });
    const text = await response.text();
    const isJson = response.headers.get('content-type')?.includes('json');
    return { status: response.status, headers: response.headers, body: isJson ? JSON.parse(text) : text };
  }
  const client = { key, ask, agent: (name) => agentAt(`${url}/agents/${name}`, headers) };
  for (const method of ['get', 'post', 'patch', 'delete']) {
    client[method] = async (...request) => {
      const { status, body } = await ask(method.toUpperCase(), ...request);
      expect(status, JSON.stringify(body)).toBeLessThan(300);
      return body;
    };
  }
  /** The status and message of a request that is refused. */
  client.refusal = async (...request) => {
    const { status, body } = await ask(...request);
    return `${status} ${body.error?.message}`;
  };
  client.settled = async ({ ad_id }) => {
    const read = () => client.get(`/ads/${ad_id}`);
    await vi.waitUntil(async () => !/submitted|working/.test((await read()).status), {
      timeout: 60_000,
      interval: 100,
    });
    return read();
  };
  client.made = async (brief, path = '/ads/create') => {
    const ad = await client.settled(await client.post(path, brief));
    expect(ad.status, ad.message).toBe('completed');
    return ad;
  };
  return client;
}

/** A new user with a business of their own, and a client that has their key. */
export async function addUser(url, { credits, ...details } = {}) {
  const service = restAt(url, SERVICE_KEY);
  const user = await service.post('/admin/users', { email: `${randomUUID()}@example.com`, ...details });
  const business = user.default_business_id;
  if (credits) await service.post(`/admin/businesses/${business}/credits`, { credits });
  const client = restAt(url, user.key);
  const balance = async () => (await client.get(`/businesses/${business}`)).credits;
  const ledger = async () =>
    (await client.get(`/businesses/${business}/ledger?limit=1000`)).entries.reverse();
  return { ...client, id: user.id, email: user.email, business, balance, ledger };
}

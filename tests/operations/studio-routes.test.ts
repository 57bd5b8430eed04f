import { expect, it } from 'vitest';
import { data, message10 } from '../support/a2a.ts';
import { servePuppet } from '../support/backline.ts';
import { freshEnvironment } from '../support/environment.ts';
import { addUser, SERVICE_KEY, UNLIMITED } from '../support/rest.ts';

const env = await freshEnvironment({ SERVICE_API_KEYS: SERVICE_KEY, ...UNLIMITED });
const server = await servePuppet(env);
const { url } = server;
const user = await addUser(url);
const puppet = async (fields) =>
  (await user.agent('puppet').result('SendMessage', message10([data(fields)]))).task.id;

it('serves the page with no key, under a strict policy, and sends only a browser to it', async () => {
  await server.said(`The studio is at ${url}/studio`);
  const page = await fetch(url, { headers: { accept: 'text/html' } });
  expect(page.url).toBe(`${url}/studio`);
  const policy = page.headers.get('content-security-policy');
  expect(policy).toMatch(/^default-src 'none'; script-src 'self';/);
  expect([...new Set(policy.match(/https?:[^ ;]+|unsafe/g))]).toEqual(
    env.S3_ENDPOINT ? [env.S3_ENDPOINT] : [],
  );
  expect((await fetch(url)).status).toBe(404);

  for (const address of [`${url}/studio`, `${url}/studio/`]) {
    const [, script] = /src="(.*?)"/.exec(await (await fetch(address)).text());
    expect((await fetch(new URL(script, address))).headers.get('content-type')).toContain('javascript');
  }
  expect((await fetch(`${url}/studio/assets/..%2F..%2Fbackline.js`)).status).toBe(404);
});

it('lets the pages of libraries load nothing from other hosts', async () => {
  for (const path of ['/docs', '/admin/queues']) {
    const { headers } = await fetch(url + path, { headers: { 'x-api-key': SERVICE_KEY } });
    expect(headers.get('content-security-policy')).toMatch(/^default-src 'self'/);
    expect(headers.get('content-security-policy')).not.toMatch(/http|\.io|\*/);
  }
});

it('names the providers, and none of their settings', async () => {
  const { providers, needs_key, billing } = await user.get('/setup');
  const offline = ['offline'];
  expect(providers).toEqual({
    text: offline,
    speech: offline,
    music: offline,
    picture: offline,
    clip: offline,
  });
  expect([needs_key, billing]).toEqual([true, false]);
});

it('searches for words as they are typed, in any case, and filters and pages', async () => {
  const cafe = await puppet({ say: 'Café 50% "off" a\\b (now)' });
  const plain = await puppet({ say: 'Tea 500 off', end: 'failed' });
  const found = async (query) =>
    (await user.get(`/tasks?${new URLSearchParams(query)}`)).tasks.map(({ id }) => id);

  for (const q of ['CAFÉ', '50%', '"off"', 'a\\b', '(now', 'now café', 'said'])
    expect(await found({ q }), q).toEqual([cafe]);
  for (const q of ['5_0', '.*', "' or 1=1 --", 'say', 'tea café', '\0', '***='])
    expect(await found({ q }), q).toEqual([]);
  expect(await found({ q: 'off' })).toEqual([plain, cafe]);
  expect(await found({ state: 'failed' })).toEqual([plain]);
  expect(await found({ agent: 'ad' })).toEqual([]);
  const { next_page_token: page_token } = await user.get('/tasks?limit=1');
  expect(await found({ page_token })).toEqual([cafe]);
});

it("gives a revision's whole input, and the bytes of its file", async () => {
  const first = await puppet({ say: 'hello' });
  const id = await puppet({ revise: first });
  expect(await user.get(`/tasks/${id}`)).toMatchObject({ input: { say: 'hello' }, revises: first });
  const { status, body, headers } = await user.ask('GET', `/tasks/${id}/files/said.mp3`);
  expect([status, body, headers.get('content-security-policy')]).toEqual([200, 'hello', 'sandbox']);
  expect(await user.refusal('GET', `/tasks/${id}/files/other.mp3`)).toBe('404 This task has no such file.');
});

it("opens Bull Board, and nothing else, to an admin's cookie, until the key is revoked", async () => {
  expect((await user.ask('POST', '/admin/board-session')).status).toBe(403);
  const admin = await addUser(url, { role: 'admin' });
  const set = (await admin.ask('POST', '/admin/board-session')).headers.get('set-cookie');
  expect(set).toMatch(/; Path=\/admin\/queues; HttpOnly; SameSite=Strict$/);
  const statusOf = async (path, method, more) =>
    (await fetch(url + path, { method, headers: { cookie: set.split(';')[0], ...more } })).status;

  expect(await statusOf('/admin/queues')).toBe(200);
  for (const path of ['/api/v1/admin/overview', '/docs']) expect(await statusOf(path)).toBe(401);
  const resume = ['/admin/queues/api/queues/render/resume', 'PUT'];
  expect(await statusOf(...resume, { 'sec-fetch-site': 'same-site' })).toBe(401);
  expect(await statusOf(...resume, { 'sec-fetch-site': 'same-origin' })).toBe(200);

  await admin.delete(`/users/api-keys/${(await admin.get('/users/api-keys')).api_keys[0].id}`);
  expect(await statusOf('/admin/queues')).toBe(401);
  expect((await admin.ask('DELETE', '/admin/board-session')).headers.get('set-cookie')).toMatch(
    /=; .*Max-Age=0/,
  );
});

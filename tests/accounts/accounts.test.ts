import { randomUUID } from 'node:crypto';
import { readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { parseConfig } from '@backline/config';
import { apiKeys, openDatabase, rateWindows, replies } from '@backline/database';
import { generateKeyPair, UnsecuredJWT } from 'jose';
import { describe, expect, it } from 'vitest';
import { collect, data, message, message03, message10 } from '../support/a2a.ts';
import { backline, launch, serve, servePuppet } from '../support/backline.ts';
import { startIssuer } from '../support/doubles/issuer.ts';
import { cluster, freshEnvironment } from '../support/environment.ts';
import { addUser, restAt, SERVICE_KEY, UNLIMITED } from '../support/rest.ts';

const issuer = await startIssuer('my-station');
const server = await servePuppet(
  await freshEnvironment({ SERVICE_API_KEYS: SERVICE_KEY, ...issuer.env, ...UNLIMITED }),
);
const { url } = server;
const service = restAt(url, SERVICE_KEY);
const holder = async (claims, options) =>
  restAt(url, await issuer.token({ sub: randomUUID(), ...claims }, options));

describe('ID tokens', () => {
  it('answer 503 while the issuer is away, and work once it is back', async () => {
    issuer.next.push({ status: 500 });
    const client = await holder({});
    const { status, headers } = await client.ask('GET', '/users/me');
    expect([status, headers.get('retry-after')]).toEqual([503, '5']);
    expect((await client.get('/users/me')).role).toBe('user');
  });

  it('make one account on first sight, which is the same over REST, A2A and streams', async () => {
    const ana = await holder({ email: 'Ana@Example.com', email_verified: true, name: 'Ana' });
    const profiles = await Promise.all([1, 2, 3, 4].map(() => ana.post('/users/oauth-signin')));
    expect(new Set(profiles.map(({ id }) => id)).size).toBe(1);
    expect(profiles[0]).toMatchObject({
      email: 'ana@example.com',
      role: 'user',
      business: { name: 'Ana', credits: 0 },
    });

    const { id } = await ana.agent('puppet').send({ say: 'hi' });
    const withKey = restAt(url, (await ana.post('/users/api-keys')).key).agent('puppet');
    expect((await collect(await withKey.stream('tasks/resubscribe', { id }))).at(-1).event.final).toBe(true);
  });

  it('are refused when expired, forged, unsigned, or meant for someone else', async () => {
    const claims = { iss: issuer.env.OIDC_ISSUER, aud: 'my-station', sub: 'x', exp: Date.now() / 1000 + 60 };
    const publicKeyAsSecret = Buffer.from(JSON.stringify(issuer.keys[0]));
    const refused = {
      '"exp" claim': await holder({ exp: Date.now() / 1000 - 120 }),
      'required "exp"': await holder({ exp: undefined }),
      '"aud" claim': await holder({ aud: 'another-client' }),
      'issuer is not one': await holder({ iss: 'https://issuer.example' }),
      'no subject': await holder({ sub: '' }),
      signature: await holder({}, { key: (await generateKeyPair('RS256')).privateKey }),
      'no applicable key': await holder({}, { header: { kid: 'unknown' } }),
      '"alg" value': await holder({}, { key: publicKeyAsSecret, header: { alg: 'HS256' } }),
      '"alg"': restAt(url, new UnsecuredJWT(claims).encode()),
    };
    for (const [reason, client] of Object.entries(refused)) {
      expect(await client.refusal('GET', '/users/me')).toMatch(
        new RegExp(`^401 The ID token is refused: .*${reason}`),
      );
    }
  });

  it("reach an admin's account only with its address verified, and only for the first who has it", async () => {
    const { id, email } = await addUser(url, { role: 'admin' });
    const who = async (claims) => (await holder({ email, ...claims })).get('/users/me');
    expect(await who({ email_verified: false })).toMatchObject({ role: 'user', email: null });
    expect(await who({ email_verified: true })).toMatchObject({ role: 'admin', id });
    expect(await who({ email_verified: true })).toMatchObject({ role: 'user', email: null });
  });

  it('from Google may name it with or without the scheme, and reach one account', async () => {
    const google = await servePuppet(
      await freshEnvironment({
        ...issuer.env,
        OIDC_ISSUER: 'https://accounts.google.com',
        OIDC_JWKS_URL: `${issuer.env.OIDC_ISSUER}/keys`,
      }),
    );
    const who = async (iss) => restAt(google.url, await issuer.token({ sub: '1077', iss })).get('/users/me');
    expect((await who('accounts.google.com')).id).toBe((await who('https://accounts.google.com')).id);
  });

  it("trust Firebase's issuer for a project, and no issuer without an audience", () => {
    expect(parseConfig({ FIREBASE_PROJECT_ID: 'my-station' })).toMatchObject({
      needsKeys: true,
      issuers: [{ issuer: 'https://securetoken.google.com/my-station', audiences: ['my-station'] }],
    });
    expect(() => parseConfig({ OIDC_ISSUER: 'https://issuer.example' })).toThrow(/OIDC_AUDIENCE.*Set both/);
  });
});

describe('users', () => {
  it('see a key once, and can revoke it', async () => {
    const user = await addUser(url);
    const once = { 'idempotency-key': 'laptop' };
    const made = await user.post('/users/api-keys', { name: 'Laptop' }, once);
    expect(await user.post('/users/api-keys', { name: 'Laptop' }, once)).toEqual({ ...made, key: null });
    const { api_keys } = await user.get('/users/api-keys');
    expect(api_keys.map(({ name }) => name)).toEqual(['Laptop', 'First key']);
    expect(JSON.stringify(api_keys)).not.toContain(made.key);

    const laptop = restAt(url, undefined, { 'x-api-key': made.key });
    expect((await laptop.get('/users/me')).id).toBe(user.id);
    await user.delete(`/users/api-keys/${made.id}`);
    expect(await laptop.refusal('GET', '/users/me')).toMatch(/^401 .*revoked/);
    expect((await laptop.agent('puppet').post('tasks/get', { id: 'x' })).status).toBe(401);
  });

  it('cannot raise their own role, and can be shut out', async () => {
    const user = await addUser(url);
    expect(await user.refusal('PATCH', '/users/me', { role: 'admin' })).toMatch(
      /^400 .*has no field role. The fields are: name/,
    );
    expect(await user.refusal('GET', '/admin/stats')).toMatch(/^403/);
    await service.patch(`/admin/users/${user.email}`, { role: 'admin' });
    expect((await user.get('/admin/stats')).users).toBeGreaterThan(0);
    await service.patch(`/admin/users/${user.id}`, { disabled: true });
    expect(await user.refusal('GET', '/users/me')).toMatch(/^403 This account is disabled/);
  });

  it("share a business's tasks as members, until they are taken off it", async () => {
    const owner = await addUser(url);
    const email = `${randomUUID()}@example.com`;
    await owner.post(`/businesses/${owner.business}/members`, { email: email.toUpperCase() });
    const member = await addUser(url, { email });
    const { id } = await owner.agent('puppet').send({ say: 'hi' });
    const stateFor = async (client) =>
      (await client.agent('puppet').call('tasks/get', { id })).result?.status.state;

    expect(await stateFor(member)).toBeUndefined();
    expect(await stateFor(restAt(url, member.key, { 'x-business-id': owner.business }))).toBe('completed');
    await member.patch('/users/me', { default_business_id: owner.business });
    expect(await stateFor(member)).toBe('completed');
    for (const [method, path, body] of [
      ['POST', `/businesses/${owner.business}/members`, { email: 'friend@example.com' }],
      ['PATCH', `/businesses/${owner.business}`, { name: 'Mine' }],
      ['POST', '/subscriptions/checkout', { plan: 'free' }],
    ]) {
      expect(await member.refusal(method, path, body)).toMatch(/^403 Only the owner/);
    }

    await owner.delete(`/businesses/${owner.business}/members/${email}`);
    expect(await stateFor(member)).toBeUndefined();
    expect((await member.get('/users/me')).business.id).toBe(member.business);
  });

  it('create once for each Idempotency-Key, and page through what they made', async () => {
    const user = await addUser(url, { business_name: 'First' });
    const create = (name, key) => user.ask('POST', '/businesses', { name }, { 'idempotency-key': key });
    const twins = await Promise.all([1, 2, 3, 4].map(() => create('Second', 'a')));
    expect(twins.map(({ status, body }) => [status, body.id])).toEqual(
      twins.map(() => [201, twins[0].body.id]),
    );
    expect((await create('Other', 'a')).status).toBe(409);
    await create('Third', 'b');

    const first = await user.get('/businesses?limit=2');
    await create('Newer than the listing', 'c');
    const second = await user.get(`/businesses?limit=2&page_token=${first.next_page_token}`);
    expect([...first.businesses, ...second.businesses].map(({ name }) => name)).toEqual([
      'Third',
      'Second',
      'First',
    ]);
    expect(second.next_page_token).toBeNull();
  });

  it.each([
    ['/businesses', undefined, /^400 name: is missing/],
    ['/businesses', { name: 'a\0b' }, /^400 name: holds control characters/],
    ['/businesses', [], /^400 body: /],
    ['/admin/users', { email: 'nobody' }, /^400 email: must be an address/],
    ['/admin/businesses/not-an-id/credits', { credits: 1 }, /^404 /],
    ['/admin/businesses/x/credits', { credits: 1e12 }, /^400 credits: must be a whole number/],
  ])('are told what is wrong with a POST to %s (%#)', async (path, body, expected) => {
    expect(await service.refusal('POST', path, body)).toMatch(expected);
  });
});

it('holds rate limits across gateways, and answers 429 in every dialect', async () => {
  const limits = { RATE_LIMIT_PER_MINUTE: '12', RATE_LIMIT_GENERATE_PER_MINUTE: '2' };
  const env = await freshEnvironment({
    SERVICE_API_KEYS: SERVICE_KEY,
    BACKLINE_SIGNUP: 'off',
    ...issuer.env,
    ...limits,
  });
  const one = await servePuppet(env, ['--no-workers']);
  const two = cluster ? await servePuppet(env, ['--no-workers']) : one;
  const user = await addUser(one.url);
  const there = restAt(two.url, user.key);
  await user.agent('puppet').start({ say: '1' });
  await there.agent('puppet').start({ say: '2' });

  const parts = [data({ say: '3' })];
  const puppet = there.agent('puppet');
  const post = (path, body) =>
    fetch(puppet.url + path, {
      method: 'POST',
      headers: { 'x-api-key': user.key },
      body: JSON.stringify(body),
    });
  const refused = [
    await puppet.post('tasks/sendSubscribe', message(parts)),
    await puppet.post('message/send', message03(parts)),
    await puppet.post('SendMessage', message10(parts)),
    await post('/message:send', message10(parts)),
    await post('/tasks/send', { jsonrpc: '2.0', id: 1, method: 'tasks/send', params: message(parts) }),
    await user.ask('POST', '/ads/create', { business: 'Acme', copy: 'Sale.' }),
  ];
  for (const { status, headers } of refused) {
    expect([status, headers.get('retry-after')]).toEqual([429, expect.stringMatching(/^[1-6]?\d$/)]);
  }
  const rest = await Promise.all(
    [user, there, user, there, user, there].map((client) => client.ask('GET', '/users/me')),
  );
  expect(rest.map(({ status }) => status).sort()).toEqual([200, 200, 200, 200, 429, 429]);
  expect((await (await addUser(one.url)).ask('GET', '/users/me')).status).toBe(200);
  const unknown = restAt(one.url, await issuer.token({ sub: 'new' }));
  expect(await unknown.refusal('GET', '/users/me')).toMatch(/^403 Sign-up is closed/);

  // Once the minute is over, the user gets in again. The same look at the database shows no key in it.
  const made = await restAt(one.url, SERVICE_KEY).post(
    `/admin/users/${user.id}/api-keys`,
    {},
    { 'idempotency-key': 'k' },
  );
  await Promise.all([one.kill('SIGTERM'), two.kill('SIGTERM')]);
  const database = await openDatabase(parseConfig(env));
  const stored = JSON.stringify([
    await database.queries.select().from(apiKeys),
    await database.queries.select().from(replies),
  ]);
  await database.queries.update(rateWindows).set({ endsAt: new Date() });
  await database.close();
  for (const key of [user.key, made.key]) expect(stored + one.stdout).not.toContain(key.slice(10));
  expect((await backline(['auth', 'status'], { ...env, BACKLINE_API_KEY: user.key })).stdout).toContain(
    user.email,
  );
});

it('goes from a first admin to a signed-in user with credits, on the command line', async () => {
  const env = await freshEnvironment();
  const run = async (...args) => {
    const { code, stdout, stderr } = await backline([...args, '--json'], env);
    expect(code, stderr).toBe(0);
    return JSON.parse(stdout);
  };
  const open = await serve(env, ['--no-workers']);
  const anonymous = restAt(open.url);
  expect((await anonymous.get('/network/ads')).ads).toEqual([]);
  const admin = await run('admin', 'create', 'root@example.com');
  expect(admin.role).toBe('admin');
  // Loopback still needs no key, but having none is no longer a way to act for others.
  expect(await anonymous.refusal('GET', '/admin/users')).toMatch(/^401/);
  expect(await anonymous.refusal('GET', `/ads?business_id=${admin.default_business_id}`)).toMatch(/^404/);

  const user = await run('admin', 'add-user', 'ana@example.com', '--business', 'Fern');
  expect((await backline(['auth', 'login', '--key', 'blk_wrong'], env)).stderr).toContain(
    'wants a valid key',
  );
  const login = launch(['auth', 'login'], env);
  login.child.stdin.end(`${user.key}\r\n`);
  expect((await login.ended).stdout).toContain('Fern');
  const saved = join(env.BACKLINE_DATA, 'login.json');
  expect([statSync(saved).mode & 0o077, JSON.parse(readFileSync(saved)).key]).toEqual([0, user.key]);

  await run('admin', 'approve', (await run('plans', 'choose', 'starter')).id);
  expect(await run('auth', 'status')).toMatchObject({
    email: 'ana@example.com',
    business: { plan: 'starter', credits: 25 },
  });
  expect(await run('admin', 'stats')).toMatchObject({ users: 2, credits: { held: 25 } });
});

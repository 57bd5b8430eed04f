import { randomUUID } from 'node:crypto';
import { request } from 'node:http';
import { beforeEach, describe, expect, it } from 'vitest';
import {
  agentAt,
  collect,
  data,
  file,
  message,
  reportOf,
  statusText,
  text,
  unsigned,
  urlOf,
} from '../support/a2a.ts';
import { backline, serve } from '../support/backline.ts';
import { HANG } from '../support/doubles/double.ts';
import { startOpenAiSpeech } from '../support/doubles/openai.ts';
import { freshEnvironment } from '../support/environment.ts';
import { gate } from '../support/gate.ts';
import { expectValid, hasSchemas } from '../support/schemas.ts';

const speech = await startOpenAiSpeech();
const server = await serve(await freshEnvironment({ ...speech.env, BACKLINE_KEEP_ALIVE_SECONDS: '0.1' }));
const { ad } = server;
const BRIEF = { business: 'Acme', copy: 'Half price on Friday.', duration: 6, music: 'none' };
beforeEach(() => void speech.reset());

/** `fetch` will not send a Host header of our choosing. */
function statusWith(url, headers) {
  return new Promise((resolve, reject) => {
    request(url, { headers }, (response) => resolve(response.resume().statusCode))
      .on('error', reject)
      .end();
  });
}

describe('cards', () => {
  it.each([
    ['/agents/ad', ['business', 'copy', 'duration', 'profile']],
    ['', ['idea', 'duration', 'aspect', 'maxCost']],
  ])('are at both well-known paths below "%s", and name an endpoint that works', async (base, fields) => {
    const [card, twin] = await Promise.all(
      ['agent.json', 'agent-card.json'].map(async (name) =>
        (await fetch(`${server.url}${base}/.well-known/${name}`)).json(),
      ),
    );
    expect(twin).toEqual(card);
    expect(card).toMatchObject({ url: server.url + base, capabilities: { streaming: true } });
    expect(Object.keys(card.skills[0].inputSchema.properties)).toEqual(expect.arrayContaining(fields));
    for (const url of [card.url, `${card.url}/`, `${card.url}/a2a`]) {
      expect((await agentAt(url).call('tasks/get', { id: 'none' })).error.code).toBe(-32001);
    }
  });

  it('give examples that make an ad', async () => {
    const card = await (await fetch(`${ad.url}/.well-known/agent.json`)).json();
    for (const example of card.skills[0].examples) {
      expect(reportOf(await ad.result('tasks/send', message([text(example)]))).passed).toBe(true);
    }
  });
});

describe('tasks', () => {
  it('streams numbered events, with the artifacts before one final status, and closes', async () => {
    const params = message([data(BRIEF)]);
    const events = await collect(await ad.stream('tasks/sendSubscribe', params));
    expect(events.map(({ id }) => id)).toEqual(events.map((_, index) => index + 1));
    expect(events.every(({ reply, event }) => reply.id === 'r1' && event.id === params.id)).toBe(true);
    expect(events.slice(-4).map(({ event }) => event.artifact?.name ?? event.status.state)).toEqual([
      'ad.mp3',
      'ad.wav',
      'report',
      'completed',
    ]);
    expect(events.filter(({ event }) => event.final)).toEqual([events.at(-1)]);
    expect(events.at(-4).event.artifact.parts[0].file).toMatchObject({
      name: 'ad.mp3',
      mimeType: 'audio/mpeg',
    });
  });

  it.runIf(hasSchemas)('answers in the shapes of the official schema', async () => {
    expectValid('0.1', 'AgentCard', await (await fetch(`${server.url}/.well-known/agent.json`)).json());
    const params = message([data({ ...BRIEF, business: undefined })]);
    expectValid('0.1', 'SendTaskResponse', await ad.call('tasks/send', params));
    for (const { reply } of await collect(
      await ad.stream('tasks/sendSubscribe', message([text('Acme')], params.id)),
    )) {
      expectValid('0.1', 'SendTaskStreamingResponse', reply);
    }
    expectValid('0.1', 'GetTaskResponse', await ad.call('tasks/get', { id: params.id, historyLength: 10 }));
    expectValid('0.1', 'CancelTaskResponse', await ad.call('tasks/cancel', { id: params.id }));
  });

  it('takes input as metadata, under a data part and over plain text', async () => {
    const params = message([text('a 15 second ad for Acme: half price on Friday'), data({ tone: 'Calm' })]);
    const task = await ad.result('tasks/send', {
      ...params,
      sessionId: 's1',
      metadata: { duration: '0:08', tone: 'urgent', stray: 1, legal: null },
    });
    expect(task.sessionId).toBe('s1');
    expect(reportOf(task)).toMatchObject({
      business: 'Acme',
      tone: 'calm',
      legal: null,
      measured: { durationSeconds: 8 },
    });
  });

  it('asks for each missing fact, and resumes with the answers', async () => {
    const id = randomUUID();
    const say = (words) => ad.result('tasks/send', { ...message([text(words)], id), historyLength: 2 });
    const first = await say('make me a 6 second ad');
    expect([first.status.state, statusText(first)]).toEqual([
      'input-required',
      'Which business is the ad for?',
    ]);
    expect(statusText(await say('Acme'))).toMatch(/^What should the ad for Acme say/);
    expect(speech.requests).toEqual([]);
    const done = await say('Half price on Friday.');
    expect(reportOf(done).script.display).toContain('Get half price on Friday at Acme.');
    expect(done.history.map(({ role }) => role)).toEqual(['agent', 'user']);
  });

  it('gives the same task for a repeat, and refuses other content under its id', async () => {
    const params = message([data(BRIEF)]);
    const first = await ad.result('tasks/send', params);
    expect(unsigned(await ad.result('tasks/send', params)).status).toEqual(unsigned(first).status);
    expect(speech.requests).toHaveLength(1);
    expect(
      (await ad.call('tasks/send', message([data({ ...BRIEF, duration: 7 })], params.id))).error.code,
    ).toBe(-32004);
  });

  it('hangs up on the provider when a task is canceled', async () => {
    speech.always = HANG;
    const id = await ad.start(BRIEF);
    const watching = collect(await ad.stream('tasks/resubscribe', { id }));
    await expect.poll(() => speech.requests.length).toBe(1);
    expect((await ad.result('tasks/cancel', { id })).status.state).toBe('canceled');
    await expect.poll(() => speech.requests[0].abandoned).toBe(true);
    expect((await watching).at(-1).event).toMatchObject({ status: { state: 'canceled' }, final: true });
    expect((await ad.call('tasks/cancel', { id })).error.code).toBe(-32002);
  });

  it('keeps a quiet stream alive and unbuffered, and resumes it by event id after the client leaves', async () => {
    const slow = gate();
    speech.next.push(slow.wait);
    const params = message([data(BRIEF)]);
    const before = [];
    for await (const frame of await ad.stream('tasks/sendSubscribe', params)) {
      if (!frame.comment) before.push(frame.id);
      else if (slow.reached) break;
    }
    slow.open();
    const headers = { 'last-event-id': String(before.at(-1)) };
    const after = await collect(await ad.stream('tasks/resubscribe', { id: params.id }, { headers }));
    const ids = [...before, ...after.map(({ id }) => id)];
    expect(ids).toEqual(ids.map((_, index) => index + 1));
    expect(after.at(-1).event.status.state).toBe('completed');

    const response = await ad.post('tasks/resubscribe', { id: params.id });
    expect(Object.fromEntries(response.headers)).toMatchObject({
      'x-accel-buffering': 'no',
      'cache-control': 'no-cache, no-transform',
    });
  });
});

describe('bad requests', () => {
  const rpc = (method, params) => JSON.stringify({ jsonrpc: '2.0', id: 7, method, params });

  it.each([
    ['broken JSON', '{"jsonrpc":', -32700],
    ['no body', '', -32700],
    ['a batch', '[]', -32600],
    ['another protocol version', '{"jsonrpc":"1.0","id":7,"method":"tasks/get"}', -32600],
    ['deep nesting', '['.repeat(1e6), -32600],
    ['millions of values', `[${'0,'.repeat(3e6)}0]`, -32600],
    ['an unknown method', rpc('constructor', {}), -32601],
    ['no params', rpc('tasks/send'), -32602],
    ['an id with a NUL', rpc('tasks/get', { id: 'a\0' }), -32602],
  ])('answers %s with its JSON-RPC error', async (_, body, code) => {
    const response = await fetch(`${server.url}/agents/ad`, { method: 'POST', body });
    expect([response.status, (await response.json()).error.code]).toEqual([200, code]);
  });

  it('refuses an oversized body from its header alone', async () => {
    const response = await new Promise((resolve) => {
      request(
        `${server.url}/agents/ad`,
        { method: 'POST', headers: { 'content-length': 80e6, 'content-type': 'application/json' } },
        resolve,
      ).flushHeaders();
    });
    expect(response.statusCode).toBe(413);
    expect(JSON.parse(Buffer.concat(await response.toArray())).error).toMatchObject({
      code: -32600,
      message: expect.stringContaining('67 MB'),
    });
  });

  it.each([
    [[data({ ...BRIEF, duration: 90 })], /^duration: must be from 6 to 60 seconds/],
    [[data({ ...BRIEF, tone: 'sarcastic' })], /^tone: must be one of: friendly/],
    [[data({ ...BRIEF, copy: 'word '.repeat(1001) })], /^copy: is longer than 5000 characters/],
    [[data({ ...BRIEF, copy: '🎉 ---' })], /^copy: has no words to speak/],
    [[data({ ...BRIEF, business: 7 })], /^business: must be text/],
    [[data({ ...BRIEF, legall: 'x' })], /^legall: is not a field. The fields are: name, business/],
    [[data({ ...BRIEF, music: '/etc/hostname' })], /^music: must be auto or none/],
    [[data({ revise: 'nothing' })], /^revise: names no ad task of yours/],
    [[data(BRIEF), file('read', 'x')], /^copy: cannot be given with a read file/],
    [[data(BRIEF), file('logo', 'x')], /^file: .* metadata.field to read or music/],
    [[data({ business: 'Acme' }), file('read', '')], /^read: the file is empty/],
    [[{ ...data(BRIEF), metadata: { junk: 'x'.repeat(3e5) } }], /^message: is over 256000 characters/],
  ])('names the field and the remedy before any task exists (%#)', async (parts, expected) => {
    const params = message(parts);
    expect((await ad.call('tasks/sendSubscribe', params)).error).toMatchObject({
      code: -32602,
      message: expect.stringMatching(expected),
    });
    expect((await ad.call('tasks/get', { id: params.id })).error.code).toBe(-32001);
  });
});

describe('access', () => {
  it('without keys, refuses foreign Host and Origin headers', async () => {
    const card = `${server.url}/.well-known/agent.json`;
    for (const host of ['rebound.example', '127.0.0.1.rebound.example', 'localhost.rebound.example:80']) {
      expect(await statusWith(card, { host })).toBe(403);
    }
    for (const origin of ['https://page.example', 'null']) {
      expect((await ad.post('tasks/get', { id: 'x' }, { headers: { origin } })).status).toBe(403);
    }
    expect(await statusWith(card, { host: 'localhost:8000', origin: 'http://localhost:5173' })).toBe(200);
  });

  it('refuses to serve beyond loopback without keys', async () => {
    const { code, stderr } = await backline(
      ['serve', '--host', '0.0.0.0', '--port', '0'],
      await freshEnvironment(),
    );
    expect([code, stderr]).toEqual([1, expect.stringContaining('Set SERVICE_API_KEYS, or pass --no-auth')]);
  });

  it("with keys, needs one for all but cards, health and signed media, and shows no other key's tasks", async () => {
    const [mine, theirs] = ['key-one-0123456789', 'key-two-0123456789'];
    const locked = await serve(
      await freshEnvironment({ ...speech.env, SERVICE_API_KEYS: `${mine}, ${theirs}` }),
    );
    const task = await locked.ad.as(mine).send(BRIEF);

    for (const client of [locked.ad, locked.ad.as('key-one-012345678'), agentAt(locked.url)]) {
      expect((await client.post('tasks/get', { id: task.id })).status).toBe(401);
    }
    expect((await fetch(`${locked.url}/anything`)).status).toBe(401);
    const bearer = agentAt(`${locked.url}/agents/ad`, { authorization: `Bearer ${mine}` });
    expect((await bearer.result('tasks/get', { id: task.id })).status.state).toBe('completed');
    for (const method of ['tasks/get', 'tasks/cancel', 'tasks/resubscribe']) {
      expect((await locked.ad.as(theirs).call(method, { id: task.id })).error.code).toBe(-32001);
    }

    for (const url of [`${locked.url}/health`, urlOf(task, 'ad.mp3')])
      expect((await fetch(url)).status).toBe(200);
    const card = await (await fetch(`${locked.url}/.well-known/agent.json`)).json();
    expect(card.authentication.schemes).toContain('Bearer');
    expect(await statusWith(`${locked.url}/health`, { host: 'studio.example' })).toBe(200);
    expect(locked.stdout).not.toMatch(/key-one|key-two|signature=/i);
  });

  it('names the public URL in its card', async () => {
    const proxied = await serve(
      await freshEnvironment({ BACKLINE_PUBLIC_URL: 'https://studio.example/radio/' }),
      ['--no-workers'],
    );
    const card = await (await fetch(`${proxied.url}/agents/ad/.well-known/agent.json`)).json();
    expect(card.url).toBe('https://studio.example/radio/agents/ad');
    expect(await statusWith(`${proxied.url}/health`, { host: 'studio.example' })).toBe(200);
  });
});

import dns from 'node:dns';
import { download } from '@backline/outbound';
import { beforeEach, describe, expect, it, vi } from 'vitest';
import {
  agentAt,
  collect,
  data,
  frames,
  message,
  message03,
  message10,
  statusText,
  text,
} from '../support/a2a.ts';
import { servePuppet } from '../support/backline.ts';
import { startDouble } from '../support/doubles/double.ts';
import { cluster, freshEnvironment } from '../support/environment.ts';
import { hold } from '../support/holds.ts';
import { expectValid, hasSchemas } from '../support/schemas.ts';

const env = await freshEnvironment();
const server = await servePuppet(env);
const { puppet } = server;
const host = await startDouble(() => ({ body: 'fetched', headers: { 'content-type': 'audio/mpeg' } }));
beforeEach(() => void host.reset());

const speaking = (version) => agentAt(puppet.url, { 'a2a-version': version });
const cardAt = async (path, headers) => (await fetch(puppet.url + path, { headers })).json();

describe.runIf(hasSchemas)('the official schemas accept', () => {
  const STORIES = [
    { say: 'hi' },
    {},
    ...['failed', 'rejected', 'reply', 'chunks'].map((end) => ({ say: 'hi', end })),
  ];

  it('every card, with keys and without', async () => {
    const locked = await servePuppet(await freshEnvironment({ SERVICE_API_KEYS: 'a-key-0123456789' }), [
      '--no-workers',
    ]);
    for (const base of [puppet.url, server.ad.url, locked.ad.url]) {
      const get = async (path, headers) => (await fetch(`${base}${path}`, { headers })).json();
      expectValid('0.1', 'AgentCard', await get('/.well-known/agent.json'));
      expectValid('0.3', 'AgentCard', await get('/.well-known/agent-card.json'));
      expectValid('1.0', 'AgentCard', await get('/.well-known/agent-card.json', { 'a2a-version': '1.0' }));
      expectValid('1.0', 'AgentCard', await get('/1.0/.well-known/agent-card.json'));
    }
  });

  it.each(STORIES)("0.1's replies and events for %j", async (fields) => {
    const params = { ...message([data(fields)]), historyLength: 5 };
    for (const { reply } of await collect(await puppet.stream('tasks/sendSubscribe', params)))
      expectValid('0.1', 'SendTaskStreamingResponse', reply);
    expectValid('0.1', 'SendTaskResponse', await puppet.call('tasks/send', params));
    const set = { id: params.id, pushNotificationConfig: { url: host.url, token: 't' } };
    expectValid('0.1', 'TaskPushNotificationConfig', await puppet.result('tasks/pushNotification/set', set));
    expect(await puppet.result('tasks/pushNotification/get', { id: params.id })).toMatchObject(set);
    await expect.poll(() => host.requests.length).toBe(1);
    expectValid('0.1', 'Task', host.requests[0].body);
  });

  it.each(STORIES)("0.3's replies, events and webhooks for %j", async (fields) => {
    const params = {
      ...message03([data(fields)]),
      configuration: { pushNotificationConfig: { url: host.url } },
    };
    const events = await collect(await puppet.stream('message/stream', params));
    for (const { reply } of events) expectValid('0.3', 'SendStreamingMessageSuccessResponse', reply);
    const { id } = events[0].event;
    expectValid('0.3', 'SendMessageSuccessResponse', await puppet.call('message/send', params));
    expectValid('0.3', 'GetTaskSuccessResponse', await puppet.call('tasks/get', { id }));
    expectValid(
      '0.3',
      'ListTaskPushNotificationConfigSuccessResponse',
      await puppet.call('tasks/pushNotificationConfig/list', { id }),
    );
    expectValid('0.3', 'JSONRPCErrorResponse', await puppet.call('agent/getAuthenticatedExtendedCard'));
    await expect.poll(() => host.requests.at(-1)?.body.status.state).toBe(events.at(-1).event.status.state);
    for (const { body } of host.requests) expectValid('0.3', 'Task', body);
  });

  it.each(STORIES)("1.0's replies, events and webhooks for %j", async (fields) => {
    const params = {
      ...message10([data(fields)]),
      configuration: { taskPushNotificationConfig: { url: host.url } },
    };
    const events = await collect(await puppet.stream('SendStreamingMessage', params));
    for (const { event } of events) expectValid('1.0', 'StreamResponse', event);
    const { id } = events[0].event.task;
    expectValid('1.0', 'SendMessageResponse', await puppet.result('SendMessage', params));
    expectValid('1.0', 'Task', await puppet.result('GetTask', { id }));
    expectValid('1.0', 'ListTasksResponse', await puppet.result('ListTasks', { includeArtifacts: true }));
    expectValid(
      '1.0',
      'ListTaskPushNotificationConfigsResponse',
      await puppet.result('ListTaskPushNotificationConfigs', { taskId: id }),
    );
    await expect.poll(() => host.requests.length).toBe(events.length);
    for (const { body } of host.requests) expectValid('1.0', 'StreamResponse', body);
  });

  it('no reply of another generation', async () => {
    const task = await puppet.result('message/send', message03([text('hi')]));
    for (const version of ['0.1', '1.0']) expect(() => expectValid(version, 'Task', task)).toThrow();
  });
});

describe('choosing a dialect', () => {
  const tagOf = (task) => Object.keys(task.artifacts[0].parts[0])[0];

  it('answers a shared method in the dialect that created the task, unless the header says otherwise', async () => {
    const [early, later] = [
      await puppet.send({ say: 'hi' }),
      await puppet.result('message/send', message03([text('hi')])),
    ];
    const tags = async (client) =>
      Promise.all([early, later].map(async ({ id }) => tagOf(await client.result('tasks/get', { id }))));
    expect(await tags(puppet)).toEqual(['type', 'kind']);
    expect(await tags(speaking('0.3.0'))).toEqual(['kind', 'kind']);
    expect(await tags(speaking('0.1'))).toEqual(['type', 'type']);
    expect((await speaking('1.0.1').result('GetTask', { id: early.id })).status.state).toBe(
      'TASK_STATE_COMPLETED',
    );
  });

  it('gives each generation its own errors', async () => {
    const pdf = { type: 'file', file: { mimeType: 'application/pdf', bytes: 'eA==' } };
    expect((await puppet.call('tasks/send', message([pdf]))).error.code).toBe(-32602);
    expect((await puppet.call('message/send', message03([pdf]))).error.code).toBe(-32005);
    expect((await puppet.call('message/send', message03([text('hi')], { taskId: 'none' }))).error.code).toBe(
      -32001,
    );
    expect((await speaking('1.0').call('tasks/get', { id: 'x' })).error.code).toBe(-32601);
    expect((await speaking('2.0').call('GetTask', { id: 'x' })).error).toMatchObject({
      code: -32009,
      data: [{ reason: 'VERSION_NOT_SUPPORTED' }],
    });
    expect((await puppet.call('SendMessage', message10([data({ say: 7 })]))).error).toMatchObject({
      code: -32602,
      data: [
        { '@type': 'type.googleapis.com/google.rpc.ErrorInfo' },
        { fieldViolations: [{ field: 'say' }] },
      ],
    });
    const { task } = await puppet.result('SendMessage', message10([data({})]));
    expect(
      (await puppet.call('SendMessage', message10([text('x')], { taskId: task.id, contextId: 'other' })))
        .error.message,
    ).toMatch(/^contextId: /);
    const missing = await fetch(`${puppet.url}/tasks/none`, { headers: { 'a2a-version': '1.0' } });
    expect([missing.status, (await missing.json()).error]).toMatchObject([
      404,
      { status: 'NOT_FOUND', details: [{ reason: 'TASK_NOT_FOUND' }] },
    ]);
  });

  it('reads snake_case in 1.0, and serves HTTP+JSON to curl', async () => {
    const body = JSON.stringify({
      message: { message_id: 'snake', role: 1, parts: [{ text: 'hi' }] },
      configuration: { history_length: '0' },
    });
    const headers = { 'content-type': 'application/x-www-form-urlencoded' };
    const response = await fetch(`${puppet.url}/message:send`, { method: 'POST', body, headers });
    const { task } = await response.json();
    expect([response.headers.get('content-type'), task.history]).toEqual([
      expect.stringContaining('application/a2a+json'),
      undefined,
    ]);
    expect((await (await fetch(`${puppet.url}/tasks/${task.id}`)).json()).status.state).toBe(
      'TASK_STATE_COMPLETED',
    );
  });

  it('answers a client of 1.0.0 in its media type, and a body that is no JSON with the right error', async () => {
    const listed = await fetch(`${puppet.url}/tasks?pageSize=1`, { headers: { accept: 'application/json' } });
    expect(listed.headers.get('content-type')).toMatch(/^application\/json/);
    const codeFor = async (type) => {
      const response = await fetch(puppet.url, {
        method: 'POST',
        body: 'hello',
        headers: { 'a2a-version': '1.0', 'content-type': type },
      });
      return (await response.json()).error.code;
    };
    expect([await codeFor('text/plain'), await codeFor('application/json')]).toEqual([-32005, -32700]);
  });

  it('lets a card be cached for each version apart', async () => {
    const first = await fetch(`${puppet.url}/.well-known/agent-card.json`);
    const again = (headers) =>
      fetch(first.url, { headers: { 'if-none-match': first.headers.get('etag'), ...headers } });
    expect([
      (await again()).status,
      (await again({ 'a2a-version': '1.0' })).status,
      first.headers.get('vary'),
    ]).toEqual([304, 200, 'A2A-Version']);
    expect((await cardAt('/.well-known/agent.json')).skills[0]).toMatchObject({
      examples: ['hello'],
      parameters: [{ name: 'say', type: 'string', description: 'What to say' }, {}, {}],
    });
  });
});

describe('results', () => {
  it('come as a bare message when the agent only replies and the client waits', async () => {
    expect(await puppet.result('message/send', message03([data({ say: 'hi', end: 'reply' })]))).toMatchObject(
      { kind: 'message', parts: [{ text: 'hi' }] },
    );
    expect(statusText(await puppet.send({ say: 'hi', end: 'reply' }))).toBe('hi');
  });

  it('stream in chunks before the task ends, once each, and join up', async () => {
    const held = hold();
    const chunks = [];
    const params = message03([data({ say: 'di', end: 'chunks', hold: held.url })]);
    for await (const { event } of await puppet.stream('message/stream', params)) {
      if (event?.artifact && chunks.push([event.artifact.parts[0].text, event.append, event.lastChunk]) === 2)
        held.open();
    }
    expect(chunks).toEqual([
      ['la', false, false],
      ['la', true, false],
      ['di', true, true],
    ]);
    expect((await puppet.result('message/send', params)).artifacts).toMatchObject([
      { parts: [{ text: 'la' }, { text: 'la' }, { text: 'di' }] },
    ]);
  });

  it('carry links in their text', async () => {
    const { status } = await puppet.result('message/send', message03([text('hi')]));
    const [, url] = /^- \[said.mp3\]\((.*)\)$/.exec(status.message.parts[1].text);
    expect(await (await fetch(url)).text()).toBe('hi');
  });

  it('that are malformed fail their task, and nothing else', async () => {
    expect(statusText(await puppet.send({ say: 'hi', end: 'junk' }))).toMatch(
      /^The agent failed: its result is malformed/,
    );
  });
});

describe('a repeated message id', () => {
  it('gives the same task in any generation, and is an error with other content', async () => {
    const params = message03([text('once')]);
    const { messageId } = params.message;
    const { id } = await puppet.result('message/send', params);
    expect((await puppet.result('SendMessage', message10([text('once')], { messageId }))).task.id).toBe(id);
    expect(
      (await puppet.call('message/send', message03([text('twice')], { messageId }))).error,
    ).toMatchObject({ code: -32602, message: expect.stringMatching(/^messageId: /) });
  });
});

describe('files by URL', () => {
  const byUrl = (url) => message10([text('x'), { url }]);
  const contentOf = async ({ task }) => (await fetch(task.artifacts[0].parts[0].url)).text();

  it('are fetched once, through redirects, as are inline ones', async () => {
    host.next.push({ status: 302, headers: { location: '/moved' } });
    const params = byUrl(`${host.url}/a.mp3`);
    for (let round = 0; round < 2; round++)
      expect(await contentOf(await puppet.result('SendMessage', params))).toBe('fetched');
    expect(host.requests.map(({ path }) => path)).toEqual(['/a.mp3', '/moved']);
    expect(
      await contentOf(await puppet.result('SendMessage', message10([text('x'), { raw: 'aW5saW5l' }]))),
    ).toBe('inline');
  });

  it.each([
    [{ status: 404 }, /cannot be fetched: it answers HTTP 404/],
    [{ status: 302, headers: { location: '/again' } }, /redirects more than 3 times/],
    [{ status: 302, headers: { location: 'ftp://localhost/x' } }, /must be an http or https URL/],
    [{ headers: { 'content-length': '60000000' } }, /more than 50 MB/],
    [{ body: Buffer.alloc(51e6), headers: { 'transfer-encoding': 'chunked' } }, /more than 50 MB/],
  ])('are refused with the cause (%#)', async (reply, cause) => {
    host.always = reply;
    expect((await puppet.call('SendMessage', byUrl(host.url))).error).toMatchObject({
      code: -32602,
      message: expect.stringMatching(cause),
    });
  });

  it('are checked by the address connected to, not by the name, and again after a redirect', async () => {
    vi.spyOn(dns, 'lookup').mockImplementation((_name, _options, done) =>
      done(null, [{ address: '127.0.0.1', family: 4 }]),
    );
    const named = host.url.replace('127.0.0.1', 'files.test');
    await expect(download(named, { loopback: false, allowHosts: [] }, 100)).rejects.toThrow(
      'private address',
    );
    expect(host.requests).toEqual([]);

    const reach = { loopback: false, allowHosts: ['files.test'] };
    expect(String((await download(named, reach, 100)).bytes)).toBe('fetched');
    host.reset().always = { status: 302, headers: { location: host.url } };
    await expect(download(named, reach, 100)).rejects.toThrow('private address');
    expect(host.requests).toHaveLength(1);
    vi.restoreAllMocks();
  });
});

describe('Last-Event-ID', async () => {
  // With shared stores, the stream is resumed on a gateway that has never seen the task.
  const other = cluster ? (await servePuppet(env, ['--no-workers'])).puppet : puppet;

  it.each([
    [
      '0.1',
      (id, options) =>
        other.stream('tasks/resubscribe', { id }, { headers: { ...options.headers, 'a2a-version': '0.1' } }),
    ],
    ['0.3', (id, options) => other.stream('tasks/resubscribe', { id }, options)],
    ['1.0', (id, options) => other.stream('SubscribeToTask', { id }, options)],
    ['HTTP+JSON', async (id, options) => frames(await fetch(`${other.url}/tasks/${id}:subscribe`, options))],
    [
      'Nevermined',
      async (id, options) => frames(await fetch(`${other.url}/tasks/${id}/notifications`, options)),
    ],
  ])(
    'resumes a %s stream from every point, live or after the end, with no gap or repeat',
    async (_, resume) => {
      const held = hold();
      const [
        {
          event: { id },
        },
      ] = await collect(
        await puppet.stream('message/stream', message03([data({ say: 'hi', hold: held.url })])),
        () => true,
      );
      for (let seen = 1; seen <= 7; seen++) {
        const stream = await resume(id, { headers: { 'last-event-id': String(seen) } });
        held.open();
        const ids = (await collect(stream)).flatMap((frame) => frame.id ?? []);
        expect(ids).toEqual([2, 3, 4, 5, 6, 7].filter((next) => next > seen));
      }
    },
  );
});

import { request } from 'node:http';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { data, message, message03, message10, text } from '../support/a2a.ts';
import { servePuppet } from '../support/backline.ts';
import { startDouble } from '../support/doubles/double.ts';
import { freshEnvironment } from '../support/environment.ts';

const receiver = await startDouble(() => ({}));
const server = await servePuppet(await freshEnvironment());
const { puppet } = server;
const { id } = await puppet.send({ say: 'hi' });

const push = {
  id: 'p',
  url: receiver.url,
  token: 't',
  authentication: { schemes: ['Bearer'], credentials: 'c' },
};
const push10 = { ...push, authentication: { scheme: 'Bearer', credentials: 'c' } };
const parts = [text('hi'), data({ end: 'reply' })];
const inline = { type: 'file', file: { name: 'a', mimeType: 'audio/wav', bytes: 'eA==' } };
const send01 = {
  ...message([...parts, inline]),
  sessionId: 's',
  historyLength: 1,
  pushNotification: push,
  metadata: {},
};
const send03 = {
  ...message03([...parts, inline], { contextId: 'c', metadata: {} }),
  configuration: { blocking: false, historyLength: 1, pushNotificationConfig: push },
};
const send10 = {
  ...message10([...parts, { raw: 'eA==', filename: 'a', mediaType: 'audio/wav' }]),
  configuration: { returnImmediately: true, taskPushNotificationConfig: push10 },
};
const telex = {
  message: {
    ...send03.message,
    parts: [
      { kind: 'text', text: 'hi' },
      { kind: 'data', data: [{ kind: 'text', text: '<p>hi</p>' }] },
    ],
    metadata: { telex_user_id: 'u' },
  },
};

/** Good params for every method that has any. */
const SAMPLES = [
  ...['tasks/send', 'tasks/sendSubscribe'].map((method) => [method, send01]),
  ...['message/send', 'message/stream'].flatMap((method) => [
    [method, send03],
    [method, telex],
  ]),
  ...['SendMessage', 'SendStreamingMessage'].map((method) => [method, send10]),
  ...['tasks/get', 'GetTask'].map((method) => [method, { id, historyLength: 1 }]),
  ...[
    'tasks/cancel',
    'tasks/resubscribe',
    'CancelTask',
    'SubscribeToTask',
    'tasks/pushNotification/get',
    'tasks/pushNotificationConfig/list',
  ].map((method) => [method, { id }]),
  ['tasks/pushNotification/set', { id, pushNotificationConfig: push }],
  ['tasks/pushNotificationConfig/set', { taskId: id, pushNotificationConfig: push }],
  ...['get', 'delete'].map((verb) => [
    `tasks/pushNotificationConfig/${verb}`,
    { id, pushNotificationConfigId: 'p' },
  ]),
  [
    'ListTasks',
    {
      contextId: 'c',
      status: 'TASK_STATE_WORKING',
      pageSize: 5,
      pageToken: '',
      statusTimestampAfter: '2026-01-01T00:00:00Z',
      includeArtifacts: true,
    },
  ],
  ['CreateTaskPushNotificationConfig', { taskId: id, ...push10 }],
  ...['Get', 'Delete'].map((verb) => [`${verb}TaskPushNotificationConfig`, { taskId: id, id: 'p' }]),
  ['ListTaskPushNotificationConfigs', { taskId: id, pageSize: 1, pageToken: '0' }],
];
const METHODS = [
  ...new Set(SAMPLES.map(([method]) => method)),
  'GetExtendedAgentCard',
  'agent/getAuthenticatedExtendedCard',
];

/** Every route with a body, and what it takes. */
const ROUTES = [
  ['/message:send', send10],
  ['/message:stream', send10],
  [`/tasks/${id}/pushNotificationConfigs`, push10],
  [`/tasks/${id}/notifications`, { url: receiver.url, eventTypes: ['completion'] }],
  ...['/tasks/send', '/tasks/sendSubscribe'].map((path) => [
    path,
    {
      jsonrpc: '2.0',
      id: 0,
      method: 'x',
      params: { ...send01, notification: { mode: 'webhook', url: receiver.url, eventTypes: [] } },
    },
  ]),
];

function leavesOf(value, path = []) {
  if (typeof value !== 'object') return [path];
  return [path, ...Object.entries(value).flatMap(([key, item]) => leavesOf(item, [...path, key]))];
}

const at = (value, path) => path.reduce((inner, key) => inner[key], value);

function replaced(value, [key, ...rest], replacement) {
  if (key === undefined) return replacement;
  return Object.assign(Array.isArray(value) ? [...value] : { ...value }, {
    [key]: replaced(value[key], rest, replacement),
  });
}

// None of these is a URL, so nothing is ever fetched or called but the receiver above.
const awkward = fc.oneof(
  fc.constantFrom(
    null,
    undefined,
    '',
    '\0',
    '\ud800',
    '__proto__',
    'x'.repeat(5000),
    -1,
    1e308,
    1.5,
    '0000-01-01T00:00:00Z',
    [],
    {},
    [[]],
    JSON.parse('{"__proto__":1,"toString":1}'),
  ),
  fc.jsonValue({ maxDepth: 2 }),
);
const spoiled = (samples, values) =>
  fc
    .constantFrom(...samples)
    .chain(([name, good]) =>
      fc.tuple(fc.constant(name), fc.constant(good), fc.constantFrom(...leavesOf(good)), values),
    );

const rpc = (method, params) => JSON.stringify({ jsonrpc: '2.0', id: 1, method, params });

async function post(body, path = '') {
  const response = await fetch(puppet.url + path, {
    method: 'POST',
    body,
    headers: { 'content-type': 'application/json' },
  });
  const reply = await response.text();
  return {
    status: response.status,
    error: response.headers.get('content-type').includes('json') ? JSON.parse(reply).error : undefined,
  };
}

let sent = 0;
/** With ids of its own, or every request after the first would be refused as a repeat. */
const fresh = (body) => body.replaceAll(/("messageId":"|"id":"(?=[\w-]{36}","message"))/g, `$1${sent++}`);

it('covers every method that the server has', async () => {
  const { error } = await post(rpc('nothing', {}));
  expect(/Use (.*)\./.exec(error.message)[1].split(', ').sort()).toEqual(METHODS.toSorted());
});

it('answers a value of the wrong type with -32602, in every method', async () => {
  // Telex's parts are read for whatever they hold, and metadata is anyone's, so no type is wrong in those.
  for (const [method, good] of SAMPLES.filter(([, params]) => params !== telex)) {
    for (const path of leavesOf(good).filter((leaf) => !String(leaf).includes('metadata,'))) {
      const wrong = typeof at(good, path) === 'object' ? 7 : { wrong: true };
      const { status, error } = await post(fresh(rpc(method, replaced(good, path, wrong))));
      expect([status, error?.code], `${method} ${path}`).toEqual([200, -32602]);
    }
  }
});

it('never fails internally, whatever one value is replaced with', async () => {
  const overRpc = fc.asyncProperty(spoiled(SAMPLES, awkward), async ([method, good, path, value]) => {
    const { status, error } = await post(fresh(rpc(method, replaced(good, path, value))));
    expect(status).toBe(200);
    expect([undefined, -32602, -32001, -32002, -32004, -32005]).toContain(error?.code);
  });
  await fc.assert(overRpc, { seed: 32_602, numRuns: 700, endOnFailure: true });
  const overRoutes = fc.asyncProperty(spoiled(ROUTES, awkward), async ([route, good, path, value]) => {
    expect([200, 400, 404]).toContain(
      (await post(fresh(JSON.stringify(replaced(good, path, value)) ?? ''), route)).status,
    );
  });
  await fc.assert(overRoutes, { seed: 400, numRuns: 200, endOnFailure: true });
  expect(server.logs().filter(({ level }) => level >= 50)).toEqual([]);
});

it('answers broken JSON with -32700, and deep nesting with -32600', async () => {
  const property = fc.asyncProperty(spoiled(SAMPLES, fc.nat()), async ([method, good, path, number]) => {
    const body = rpc(method, good);
    expect((await post(body.slice(0, number % body.length))).error.code).toBe(-32700);
    const depth = 33 + (number % 100_000);
    const deep = rpc(method, replaced(good, path, 'DEEP')).replace(
      '"DEEP"',
      '['.repeat(depth) + ']'.repeat(depth),
    );
    expect((await post(deep)).error.code).toBe(-32600);
  });
  await fc.assert(property, { seed: 32_700, numRuns: 150 });
});

it('answers oversized text with -32602 in every send, and an oversized body with 413 on every route', async () => {
  for (const [method, good] of SAMPLES.filter(([, params]) => params.message)) {
    const huge = replaced(good, ['message', 'parts', '0', 'text'], '<!--'.repeat(1e6));
    expect((await post(fresh(rpc(method, huge)))).error.code, method).toBe(-32602);
  }
  for (const path of ['', ...ROUTES.map(([route]) => route)]) {
    const headers = { 'content-length': 80e6, 'content-type': 'application/json' };
    const response = await new Promise((resolve) =>
      request(puppet.url + path, { method: 'POST', headers }, resolve).flushHeaders(),
    );
    expect([response.statusCode, String(Buffer.concat(await response.toArray()))]).toEqual([
      413,
      expect.stringContaining('67 MB'),
    ]);
  }
});

it('answers odd ids and queries in a path without failing', async () => {
  for (const path of [
    '/tasks/%00',
    '/tasks/%00/history',
    '/tasks/%ff',
    '/tasks?limit=x',
    '/tasks?session_id=%00',
    '/tasks?pageToken=%00',
    '/tasks?status=1&status=2',
    '/tasks/%00:subscribe',
  ]) {
    expect([400, 404], path).toContain((await fetch(puppet.url + path)).status);
  }
});

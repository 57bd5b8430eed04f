import { randomUUID } from 'node:crypto';
import { subscribe } from 'node:diagnostics_channel';
import { createLogger, parseConfig } from '@backline/config';
import { expect, it } from 'vitest';
import { startServer } from '../../apps/server/src/start-server.ts';
import { data, message, message03, message10, unsigned } from '../support/a2a.ts';
import { later } from '../support/cleanup.ts';
import { startDouble } from '../support/doubles/double.ts';
import { startOpenAiSpeech } from '../support/doubles/openai.ts';
import { freshEnvironment } from '../support/environment.ts';
import { addUser, restAt, SERVICE_KEY, UNLIMITED } from '../support/rest.ts';
import { withoutModels } from '../support/without-models.ts';

// The routes come from Fastify itself and the methods from the gateway's own list, so none can be forgotten.
const routes = [];
subscribe('fastify.initialization', ({ fastify }) => {
  fastify.addHook('onRoute', ({ method, url }) => {
    for (const one of [method].flat()) if (one !== 'HEAD') routes.push(`${one} ${url}`);
  });
});

const [speech, receiver] = [await startOpenAiSpeech(), await startDouble(() => ({}))];
const config = parseConfig(
  withoutModels(
    await freshEnvironment({
      SERVICE_API_KEYS: SERVICE_KEY,
      BACKLINE_BILLING: 'on',
      BACKLINE_ALLOW_HOSTS: new URL(receiver.url).host,
      ...speech.env,
      ...UNLIMITED,
    }),
  ),
);
const studio = await startServer(config, createLogger(config, { write() {} }), {
  gateway: { host: '127.0.0.1', port: 0 },
});
later(() => studio.stop());
const { url } = studio.gateway;

const SECRET = 'Confidential';
const victim = await addUser(url, { credits: 5, name: SECRET, business_name: SECRET });
const stranger = await addUser(url, { credits: 1000 });
const brief = { business: SECRET, copy: `${SECRET} offer.`, duration: 6, music: 'none' };
const made = await victim.made({ ...brief, network_active: true, webhook_url: `${receiver.url}/${SECRET}` });
const waiting = await victim.agent('ad').result('SendMessage', {
  ...message10([data({ business: SECRET })]),
  configuration: { taskPushNotificationConfig: { url: `${receiver.url}/${SECRET}` } },
});
await victim.post(`/businesses/${victim.business}/members`, { email: 'confidential@example.com' });

/** Everything of the victim's that has an id. */
const IDS = [
  made.ad_id,
  waiting.task.id,
  waiting.task.contextId,
  victim.id,
  victim.business,
  (await victim.post('/dj', { name: SECRET })).id,
  (await victim.get('/users/api-keys')).api_keys[0].id,
  (await victim.post('/subscriptions/checkout', { plan: 'starter' })).id,
];

async function victimsView() {
  const paths = [
    '/ads',
    '/files',
    '/dj/list',
    '/users/me',
    '/users/api-keys',
    '/businesses',
    '/subscriptions',
  ];
  const ofBusiness = ['ledger', 'members'].map((list) => `/businesses/${victim.business}/${list}`);
  const tasks = await victim.agent('orchestrator').result('ListTasks', { includeArtifacts: true });
  const hooks = await Promise.all(
    IDS.slice(0, 2).map((taskId) => victim.agent('ad').result('ListTaskPushNotificationConfigs', { taskId })),
  );
  const view = unsigned([
    tasks,
    hooks,
    await Promise.all([...paths, ...ofBusiness].map((path) => victim.get(path))),
  ]);
  return JSON.stringify(view).replace(/START-DATE=\S+?,/g, '');
}
const before = await victimsView();

const OPEN =
  /^GET \/($|studio)|^DELETE .*board-session$|\/\.well-known\/|^GET (\/api\/v1)?\/health$|^GET \/ready$|^GET \/media\/|^GET \/api\/v1\/play\//;

/** Bodies that pass validation and name `id` wherever they can, so that it is the owner's check that answers. */
function bodiesFor(route, id) {
  const hook = { url: receiver.url };
  const order = { business: 'Mine', dj: { name: 'Sam' } };
  const table = [
    [/message::(send|stream)$/, message10([data({ copy: 'Mine.' })], { taskId: id })],
    [/\/tasks\/send/, { jsonrpc: '2.0', id: 1, method: 'x', params: message([data({ revise: id })]) }],
    [/(pushNotificationConfigs|notifications)$/, hook],
    [
      /ads\/create|dj\/generate/,
      { revise: id },
      { ...order, copy: 'Mine.', business_id: id },
      { ...order, copy: 'Mine.', dj: id },
    ],
    [/answer$/, { copy: 'Mine.' }],
    [/^PATCH .*\/ads\//, { network_active: false }],
    [/^PATCH .*users\/me/, { default_business_id: id }],
    [/^POST .*\/dj$/, { name: 'Mine', business_id: id }],
    [/checkout$/, { plan: 'free', business_id: id }],
    [/members$/, { email: stranger.email }],
    [/^PATCH .*v1\/(dj|businesses)\//, { name: 'Mine' }],
  ];
  if (/^(GET|DELETE)/.test(route)) return [undefined];
  return table.find(([pattern]) => pattern.test(route))?.slice(1) ?? [{}];
}

async function ask(route, id, headers, body) {
  const [method, pattern] = route.split(' ');
  const path = pattern
    .replace(':name', 'ad.mp3')
    .replace(':email', 'confidential@example.com')
    .replace(/(?<!:):\w+(\(.*?\))?|\*$/g, id)
    .replace('::', ':');
  const query = method === 'GET' ? `?business_id=${id}&contextId=${id}&session_id=${id}` : '';
  const answers = [];
  for (const target of new Set([path, path + query])) {
    const response = await fetch(url + target, {
      method,
      headers,
      body: JSON.stringify(body),
      redirect: 'manual',
    });
    // The studio's page has a new nonce each time.
    const isSound = response.headers.get('content-type')?.startsWith('audio/');
    const text = (await response.text()).replace(isSound ? /.*/s : /(?<="style-nonce" content=")[^"]+/, '');
    answers.push(`${response.status} ${text}`.replaceAll(id, 'ID'));
  }
  return answers.join('\n');
}

function expectNothingShown(answer, label) {
  expect(answer, label).not.toMatch(new RegExp([SECRET, victim.email, ...IDS].join('|'), 'i'));
  expect(answer, label).not.toMatch(/^5/m);
}

/** Every agent has the same routes, from the same code. The root's reach every agent's tasks. */
const walked = routes.filter((route) => !/ \/agents\/(?!ad\b)/.test(route));

it('needs a key for every route but cards, health, signed media and the studio’s own files', async () => {
  expect(routes.length).toBeGreaterThan(150);
  for (const route of routes) {
    const answer = await ask(route, made.ad_id, {}, bodiesFor(route, made.ad_id)[0]);
    if (!OPEN.test(route)) expect(answer, route).toMatch(/^401/);
    expectNothingShown(answer, route);
  }
});

it("answers a stranger on every route just as if the other business's things did not exist", async () => {
  const headers = { 'x-api-key': stranger.key, 'content-type': 'application/json' };
  // These make something of the stranger's own, with a new id each time, and take nobody's id.
  const creations = /^POST \/api\/v1\/users\/api-keys$/;
  for (const route of walked.filter((one) => !creations.test(one))) {
    const unknown = randomUUID();
    for (const [index, body] of bodiesFor(route, unknown).entries()) {
      const usual = await ask(route, unknown, headers, body);
      const answers = await Promise.all(
        IDS.map((id) => ask(route, id, headers, bodiesFor(route, id)[index])),
      );
      for (const answer of answers) {
        expect(answer, route).toBe(usual);
        expectNothingShown(answer, route);
      }
      if (route.includes('/api/v1/') && route.includes(':')) expect(usual, route).toMatch(/^40[34]/);
    }
    const posing = await ask(
      route,
      made.ad_id,
      { ...headers, 'x-business-id': victim.business },
      bodiesFor(route, made.ad_id)[0],
    );
    if (!OPEN.test(route)) expect(posing, route).toMatch(/^(404 .*no such business|403 .*for admins)/);
  }
});

it('answers a stranger the same way in every A2A method', async () => {
  const { error } = await stranger.agent('ad').call('none', {});
  const methods = /Use (.*)\./.exec(error.message)[1].split(', ');
  expect(methods.length).toBeGreaterThan(20);
  function paramsFor(method, id) {
    const [answer, revision, status] = [{ copy: 'Mine.' }, { revise: id }, { job_id: id }].map((fields) => [
      data(fields),
    ]);
    if (/^Send/.test(method))
      return [message10(answer, { taskId: id }), message10(revision), message10(status)];
    if (/^message\//.test(method))
      return [message03(answer, { taskId: id }), message03(revision), message03(status)];
    if (/^tasks\/send/.test(method)) return [message(revision), message(status)];
    const hook = { url: receiver.url };
    return [
      { id, taskId: id, contextId: id, pushNotificationConfigId: id, pushNotificationConfig: hook, ...hook },
    ];
  }
  // A status request is a task of the stranger's own, with new ids and times.
  const shape = (answer) => answer.replace(/[\da-f]{8}-[\da-f-]{27}|\d{4}-\d\d-\d\dT[\d:.]+Z/g, '');

  for (const agent of [stranger.agent('ad'), stranger.agent('orchestrator')]) {
    for (const method of methods) {
      const [usual, ...answers] = await Promise.all(
        [randomUUID(), ...IDS.slice(0, 3)].map(async (id) => {
          const responses = await Promise.all(
            paramsFor(method, id).map((params) => agent.post(method, params)),
          );
          return (await Promise.all(responses.map((response) => response.text())))
            .join('\n')
            .replaceAll(id, 'ID');
        }),
      );
      for (const answer of answers) {
        expect(shape(answer), method).toBe(shape(usual));
        expectNothingShown(answer, method);
      }
      expect((await restAt(url).agent('ad').post(method, paramsFor(method, made.ad_id)[0])).status).toBe(401);
    }
  }
});

it("lets a stranger choose the id of another's task, and get a task of their own", async () => {
  const task = await stranger
    .agent('ad')
    .result('tasks/send', message([data({ business: 'Mine' })], waiting.task.id));
  expect(task.status.message.parts[0].text).toContain('ad for Mine');
  await stranger.agent('ad').result('tasks/cancel', { id: task.id });
});

it('has changed nothing of the other business in all this', async () => {
  expect(before).toContain(SECRET);
  expect(await victimsView()).toBe(before);
});

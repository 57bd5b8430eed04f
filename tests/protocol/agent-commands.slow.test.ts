import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { installedFile } from '@backline/config';
import { describe, expect, it } from 'vitest';
import { backline, launch, serve, servePuppet } from '../support/backline.ts';
import { temporaryFolder } from '../support/cleanup.ts';
import { startDouble } from '../support/doubles/double.ts';
import { freshEnvironment } from '../support/environment.ts';

const env = await freshEnvironment();
const { puppet } = await servePuppet(env, ['--agent', installedFile('examples/word-count.ts')]);

async function agent(...args) {
  const { code, stdout, stderr } = await backline(['agent', ...args], env);
  expect(code, stderr).toBe(0);
  return stdout;
}

/** Someone else's agent: it has the given card, knows only some methods or routes, and otherwise is the puppet. */
async function foreignAgent(card, knows) {
  const front = await startDouble(() => ({ status: 404, body: 'Not found' }));
  front.always = async ({ method, path, body, raw }) => {
    if (path.includes('.well-known'))
      return path.endsWith('/agent.json')
        ? { json: { name: 'Foreign', url: front.url, ...card(front.url) } }
        : undefined;
    if (!knows.test(path === '/' ? body.method : path)) {
      return knows.test('/tasks/')
        ? undefined
        : { json: { jsonrpc: '2.0', id: body.id, error: { code: -32601, message: 'Unknown' } } };
    }
    const response = await fetch(puppet.url + path, {
      method,
      body: raw || undefined,
      headers: { 'content-type': 'application/json' },
    });
    return {
      status: response.status,
      headers: { 'content-type': response.headers.get('content-type') },
      body: await response.text(),
    };
  };
  return front.url;
}

const COMMON = {
  description: '',
  version: '1',
  capabilities: { streaming: true },
  defaultInputModes: [],
  defaultOutputModes: [],
  skills: [],
};
const AGENTS = {
  'Backline, by name': async () => 'puppet',
  '1.0 over HTTP+JSON': () =>
    foreignAgent(
      (url) => ({
        ...COMMON,
        url: undefined,
        supportedInterfaces: [{ url, protocolBinding: 'HTTP+JSON', protocolVersion: '1.0' }],
      }),
      /^\/(message:|tasks\/)/,
    ),
  '0.3': () =>
    foreignAgent(() => ({ ...COMMON, protocolVersion: '0.3.0' }), /^(message\/|tasks\/(get|cancel))/),
  '0.2.6': () =>
    foreignAgent(() => ({ ...COMMON, protocolVersion: '0.2.6' }), /^(message\/|tasks\/(get|cancel))/),
  'early 0.2': () => foreignAgent(() => COMMON, /^(message\/|tasks\/(get|cancel))/),
  '0.1': () => foreignAgent(() => COMMON, /^tasks\//),
  Nevermined: () => foreignAgent(() => COMMON, /^\/tasks\//),
};

it.each(Object.keys(AGENTS))('backline agent talks to %s', async (kind) => {
  const where = await AGENTS[kind]();
  expect(JSON.parse(await agent('card', where)).name).toMatch(/puppet|Foreign/);
  expect(await agent('send', where, 'hello', '--stream')).toMatch(
    /working: record\n.*said.mp3: http.* completed\nSaid hello/s,
  );

  const [, id] = /^(\S+) input-required: Say what\?/.exec(await agent('send', where, '--data', '{}'));
  expect(await agent('task', where, id)).toContain('Say what?');
  expect(await agent('cancel', where, id)).toBe(`${id} canceled\n`);
});

it('backline agent sends a file, answers a question, and fails with its task', async () => {
  const path = join(temporaryFolder(), 'take.wav');
  writeFileSync(path, 'my take');
  const { id } = JSON.parse(await agent('send', puppet.url, '--file', `upload=${path}`, '--json'));
  const done = JSON.parse(await agent('send', puppet.url, 'yes', '--task', id, '--json'));
  expect(await (await fetch(done.artifacts[0].parts[0].url)).text()).toBe('my take');
  expect(await backline(['agent', 'send', 'puppet', 'no', '--data', '{"end":"failed"}'], env)).toMatchObject({
    code: 1,
    stdout: expect.stringContaining('failed: no'),
  });
  expect((await backline(['agent', 'task', 'puppet', 'none'], env)).stderr).toBe(
    'Error: Task none not found.\n',
  );
});

it("backline listen prints webhooks that the data folder's secret signed, and refuses others", async () => {
  const listener = launch(['listen', '--port', '0', '--token', 'mine'], env);
  await listener.said('Listening');
  const [url] = /http\S+/.exec(listener.stderr);
  await agent('send', 'puppet', 'hello', '--no-wait', '--webhook', url, '--token', 'mine');
  await expect.poll(() => listener.stdout).toMatch(/^msg_\w+_5 \S+ completed\nSaid hello/m);

  const headers = {
    'webhook-id': 'x',
    'webhook-timestamp': String(Math.floor(Date.now() / 1000)),
    'webhook-signature': 'v1,AAAA',
  };
  expect((await fetch(url, { method: 'POST', body: '{}', headers })).status).toBe(401);
  await agent('send', 'puppet', 'hello', '--webhook', url, '--token', 'theirs');
  await listener.said('Wrong token');
  expect((await listener.kill('SIGINT')).code).toBe(0);
});

describe('serve --agent', () => {
  it('runs the example', async () => {
    const [, id] = /^(\S+) input-required/.exec(await agent('send', 'word-count', 'the cat sat on the mat'));
    const [, url] = /6 words.\n- \[words.csv\]\((.*)\)/.exec(
      await agent('send', 'word-count', '1', '--task', id),
    );
    expect(await (await fetch(url)).text()).toBe('the,2');
  });

  const define = (fields) => `import { defineAgent, z } from 'backline';
    export default defineAgent({ name: 'mine', description: '', input: z.object({ text: z.string() }), run: async ({ text }) => ({ reply: text }), ${fields} });`;

  function written(name, source) {
    const path = join(temporaryFolder(), name);
    writeFileSync(path, source);
    return path;
  }

  it('loads plain JavaScript from a folder in which Backline is not installed', async () => {
    const { url } = await serve(await freshEnvironment(), [
      '--agent',
      written('mine.mjs', define('')),
      '--only',
      'mine',
    ]);
    expect(await agent('send', url, 'echo')).toBe('echo\n');
  });

  it.each([
    ['export default {', /does not load: /],
    ["import 'absent-parser';", /absent-parser is not installed. Run `npm install` in its folder/],
    ['export const x = 1;', /must `export default defineAgent/],
    [define("name: 'My Agent'"), /At name: must be lower-case letters, digits and dashes/],
    [define('input: z.string()'), /At input: must be a z.object/],
    [define("name: 'ad'"), /two agents are named ad/],
  ])('refuses a faulty file (%#)', async (source, expected) => {
    const { code, stderr } = await backline(
      ['serve', '--port', '0', '--agent', written('mine.ts', source)],
      {},
    );
    expect([code, stderr]).toEqual([1, expect.stringMatching(expected)]);
  });
});

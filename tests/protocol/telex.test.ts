import { randomUUID } from 'node:crypto';
import { beforeEach, expect, it } from 'vitest';
import { statusText } from '../support/a2a.ts';
import { backline, servePuppet } from '../support/backline.ts';
import { startDouble } from '../support/doubles/double.ts';
import { freshEnvironment } from '../support/environment.ts';

const server = await servePuppet(await freshEnvironment());
const { puppet, ad } = server;
const telex = await startDouble(() => ({}));
beforeEach(() => void telex.reset());

function chatting(reading, lines = [], { user = randomUUID(), configuration = null, ...more } = {}) {
  const parts = [
    { kind: 'text', text: reading, metadata: null },
    { kind: 'data', data: lines.map((text) => ({ kind: 'text', text })) },
  ];
  const metadata = { telex_user_id: user, telex_channel_id: 'general' };
  return {
    message: {
      kind: 'message',
      role: 'user',
      messageId: randomUUID(),
      taskId: null,
      contextId: null,
      parts,
      metadata,
      ...more,
    },
    configuration,
    metadata: null,
  };
}
const heard = async (params) => (await puppet.result('message/send', params)).artifacts[0].parts[1].data;

it.each([
  [
    'its reading',
    '<p>fish &amp; chips<br />to go</p>',
    ['<p>lunch?</p>', '<p>fish &amp; chips<br />to go</p>'],
    'fish & chips\nto go',
    ['lunch?'],
  ],
  [
    'its reading, when the chat has moved on',
    'order fish',
    ['lunch?', 'yes please'],
    'order fish',
    ['lunch?', 'yes please'],
  ],
  ['the last line, when the reading is empty', '', ['lunch?', '<p>fish</p>'], 'fish', ['lunch?']],
  [
    'the last line, when earlier ones were glued on',
    'hello lunch? fish',
    ['Hello', 'Lunch?', 'Fish'],
    'Fish',
    ['Hello', 'Lunch?'],
  ],
  ['text that only looks like HTML', 'ages <12 & >65', [], 'ages <12 & >65', []],
])('takes %s as the request, and keeps the chat apart', async (_, reading, lines, say, chat) => {
  expect(await heard(chatting(reading, lines))).toEqual({ say, chat });
});

it('starts a task under an id that we never issued, and another when that id comes again', async () => {
  const taskId = randomUUID();
  const [first, second] = [
    await puppet.result('message/send', chatting('a', [], { taskId })),
    await puppet.result('message/send', chatting('b', [], { taskId })),
  ];
  expect([first.id === taskId, second.id === taskId, second.status.state]).toEqual([
    true,
    false,
    'completed',
  ]);
});

it("takes a person's next line as the answer to the question that they were asked", async () => {
  const say = (text, user) =>
    ad.result('message/send', chatting(text, [], { user, taskId: randomUUID(), contextId: randomUUID() }));
  const asked = await say('a 6 second ad: free hats', 'ada');
  expect(statusText(asked)).toBe('Which business is the ad for?');
  expect((await say('Hello all', 'bo')).id).not.toBe(asked.id);

  const done = await say('<p>Acme</p>', 'ada');
  expect([done.id, done.status.message.parts.length]).toEqual([asked.id, 1]);
  const links = [...statusText(done).matchAll(/^- \[(.*)\]\((.*)\)$/gm)];
  expect(links.map(([, name]) => name)).toEqual(['ad.mp3', 'ad.wav']);
  expect((await fetch(links[0][2])).headers.get('content-type')).toBe('audio/mpeg');
});

it.each([
  [
    { token: null, authentication: { schemes: ['TelexApiKey'], credentials: 'telex-key' } },
    { 'x-telex-api-key': 'telex-key' },
  ],
  [{ token: 'a.jwt', authentication: { schemes: ['Bearer'] } }, { authorization: 'Bearer a.jwt' }],
])('answers at once, then calls back once with a JSON-RPC response (%#)', async (auth, headers) => {
  const configuration = {
    blocking: false,
    acceptedOutputModes: ['text/plain'],
    historyLength: 0,
    pushNotificationConfig: { url: telex.url, ...auth },
  };
  const task = await puppet.result('message/send', chatting('hi', [], { configuration }));
  expect(task.status.state).toBe('working');
  await expect.poll(() => telex.requests.length).toBe(1);
  expect(telex.requests[0]).toMatchObject({
    headers,
    body: { jsonrpc: '2.0', id: 'r1', result: { id: task.id, status: { state: 'completed' } } },
  });
  expect(statusText(telex.requests[0].body.result)).toMatch(/^Said hi\n\n- \[said.mp3\]\(http/);
});

it('waits after all when there is nowhere to call back', async () => {
  expect(
    (await puppet.result('message/send', chatting('hi', [], { configuration: { blocking: false } }))).status
      .state,
  ).toBe('completed');
});

it('is told of an agent by a workflow that names its public URL', async () => {
  const { stdout } = await backline(['agent', 'telex', 'ad'], {
    BACKLINE_PUBLIC_URL: 'https://studio.example',
  });
  expect(JSON.parse(stdout)).toMatchObject({
    active: true,
    long_description: expect.stringContaining('a 15 second ad for Acme'),
    settings: { executionOrder: 'v1' },
    nodes: [{ type: 'a2a/generic-a2a-node', typeVersion: 1, url: 'https://studio.example/agents/ad' }],
  });
});

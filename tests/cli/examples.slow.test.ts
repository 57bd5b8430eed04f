import { randomUUID } from 'node:crypto';
import { SendMessageRequest, Task } from '@a2a-js/sdk';
import { ClientFactory, JsonRpcTransportFactory, RestTransportFactory } from '@a2a-js/sdk/client';
import { installedFile } from '@backline/config';
import * as old from 'sdk03/client';
import { beforeAll, beforeEach, describe, expect, it } from 'vitest';
import { agentAt, dataOf, message, message03, message10, statusText, text } from '../support/a2a.ts';
import { serve } from '../support/backline.ts';
import { HANG } from '../support/doubles/double.ts';
import { completion, openAiError, startChat } from '../support/doubles/openai.ts';
import { freshEnvironment } from '../support/environment.ts';

const [KEY, OTHER_KEY] = ['first-owner-0123456789', 'second-owner-0123456789'];
const FILES = [
  'examples/regex-explainer/agent.ts',
  'examples/companion/agent.ts',
  'tests/support/counter-agent.ts',
];
const env = await freshEnvironment({ SERVICE_API_KEYS: `${KEY},${OTHER_KEY}` });
const model = await startChat();
beforeEach(() => void model.reset());

const server = {};
async function start(more) {
  const flags = FILES.flatMap((file) => ['--agent', installedFile(file)]);
  Object.assign(server, await serve({ ...env, ...more }, flags));
}
const agent = (name, key = KEY) => agentAt(`${server.url}/agents/${name}`).as(key);
const fetchImpl = (url, init) => {
  const headers = new Headers(init?.headers);
  headers.set('x-api-key', KEY);
  return fetch(url, { ...init, headers });
};

/** As Telex sends it: the chat so far, no blocking, and nowhere to call back. */
function fromTelex(said, user, channel = 'general') {
  const lines = ['<p>I feel terrible about the merger</p>', `<p>${said}</p>`].map((line) => ({
    kind: 'text',
    text: line,
  }));
  const metadata = { telex_user_id: user, telex_channel_id: channel };
  return {
    ...message03([text(said), { type: 'data', data: lines }], { metadata, taskId: randomUUID() }),
    configuration: { blocking: false },
  };
}
const tell = (...args) => agent('companion').result('message/send', fromTelex(...args));
const explain = (said) => agent('regex-explainer').result('message/send', fromTelex(said, 'u'));
const weekOf = async (...who) =>
  dataOf(await tell('Show my week', ...who), 'record').entries.map((entry) => entry.text);
const answers = (answer) => completion({ content: JSON.stringify(answer) });
const reads = (more) =>
  answers({ reply: 'I hear you.', feeling: null, reflection: null, showsCrisis: false, ...more });
const materialOf = ({ body }) => JSON.parse(body.messages[1].content);

describe('with a model', () => {
  beforeAll(async () => {
    await start(model.env);
    return () => server.kill('SIGKILL');
  });

  it('adds the gist of a pattern, as text', async () => {
    model.next.push(answers({ gist: 'A [code](http://x) <b>' }));
    const task = await explain('what does (?<code>\\d+) match?');
    expect(statusText(task)).toContain('`/(?<code>\\d+)/`: A \\[code\\](http://x) \\<b\\>\n');
    expect(model.requests.map(materialOf)).toEqual([{ pattern: '(?<code>\\d+)', flags: '' }]);
    expect(model.requests[0].body.response_format.json_schema).toMatchObject({
      strict: true,
      schema: { additionalProperties: false, required: ['gist'] },
    });
  });

  it('explains all the same when the model fails, and says so', async () => {
    model.always = openAiError(401, 'invalid_api_key', 'Incorrect API key');
    expect(statusText(await explain('/ab+/'))).toMatch(/Finds a match in.*the model failed/s);
  });

  it("gives the model a person's own past, and nobody else's lines", async () => {
    model.next.push(reads({ feeling: { label: 'wistful', score: 5 } }), reads(), reads());
    expect(statusText(await tell('Missing the sea', 'lasting'))).toContain('Check-in saved: wistful, 5/10.');
    await tell('Hello', 'stranger');
    await tell('Still there?', 'lasting');
    expect(model.requests.map(materialOf).slice(1)).toMatchObject([
      { message: 'Hello', conversation: [], entries: [] },
      {
        conversation: [{ they: 'Missing the sea', you: 'I hear you.' }],
        entries: [{ text: 'Missing the sea' }],
      },
    ]);
    expect(model.requests.map(({ raw }) => raw).join()).not.toContain('merger');
  });

  it('points to help without waiting for the model, and also when only the model sees the need', async () => {
    model.always = HANG;
    expect(statusText(await tell('I want to kill myself', 'a'))).toMatch(/988.*not a therapist/s);
    expect(model.requests).toEqual([]);
    model.always = reads({ showsCrisis: true });
    expect(statusText(await tell('I have given my things away', 'a'))).toContain('988');
  });

  it('still takes a check-in when the model fails', async () => {
    model.always = openAiError(401, 'invalid_api_key', 'Incorrect API key');
    expect(statusText(await tell('I feel sad', 'b'))).toMatch(
      /Check-in saved: sad.*The model failed.*findahelpline/s,
    );
  });

  it('cancels and deletes a task that is under way when its person asks to be forgotten', async () => {
    model.always = HANG;
    const id = await agent('companion').start({ message: 'I feel low', telex_user_id: 'hasty' });
    await expect.poll(() => model.requests.length).toBe(1);
    expect((await tell('forget me', 'hasty')).status.state).toBe('completed');
    expect((await agent('companion').call('tasks/get', { id })).error.code).toBe(-32001);
    expect(await weekOf('hasty')).toEqual([]);
  });
});

describe('after a restart, with no model', () => {
  beforeAll(async () => {
    await start();
    return () => server.kill('SIGKILL');
  });

  it('remembers', async () => {
    expect(await weekOf('lasting')).toEqual(['Missing the sea']);
  });

  const official = (Transport) => async (url, said, metadata) => {
    const client = await new ClientFactory({ transports: [new Transport({ fetchImpl })] }).createFromUrl(
      `${url}/`,
    );
    return Task.toJSON(
      await client.sendMessage(SendMessageRequest.fromJSON(message10([text(said)], { metadata }))),
    );
  };
  const dialects = {
    'the 1.3 client over JSON-RPC': official(JsonRpcTransportFactory),
    'the 1.3 client over HTTP+JSON': official(RestTransportFactory),
    async 'the 0.3 client'(url, said, metadata) {
      const factory = new old.ClientFactory({ transports: [new old.JsonRpcTransportFactory({ fetchImpl })] });
      return (await factory.createFromUrl(`${url}/`)).sendMessage(message03([text(said)], { metadata }));
    },
    0.1: (url, said, metadata) =>
      agentAt(url)
        .as(KEY)
        .result('tasks/send', { ...message([text(said)]), metadata }),
    async Nevermined(url, said, metadata) {
      const params = { ...message([text(said)]), metadata };
      const { id } = await agentAt(`${url}/tasks/send`).as(KEY).result('tasks/send', params);
      await agentAt(url).as(KEY).settled(id);
      return (await fetchImpl(`${url}/tasks/${id}`)).json();
    },
    Telex: (url, said, metadata) =>
      agentAt(url).as(KEY).result('message/send', fromTelex(said, metadata?.telex_user_id)),
  };

  it.each(Object.entries(dialects))('both answer %s', async (name, send) => {
    const [explained, checkedIn] = await Promise.all([
      send(agent('regex-explainer').url, 'What does `^(?<b>\\d{2})<b>$` match?'),
      send(agent('companion').url, 'I feel calm', { telex_user_id: name }),
    ]);
    expect(statusText(explained)).toMatch(
      /group 1, named `b`.*Finds a match in:\*\* `\d\d<b>`.*needs a model/s,
    );
    expect(statusText(checkedIn)).toMatch(/Check-in saved: calm, 7\/10.*No model.*not a therapist/s);
  });

  it('shows where a pattern is broken', async () => {
    const task = await explain('/ab**c/');
    expect(statusText(task)).toBe(
      'This pattern is broken at character 4: Nothing to repeat.\n\n    ab**c\n       ^',
    );
  });

  it.each([
    ['companion', 'message: is empty'],
    ['regex-explainer', 'pattern: is missing'],
  ])("%s refuses an empty message, and does not take another's line for it", async (name, problem) => {
    const { error } = await agent(name).call('message/send', fromTelex('', 'quiet'));
    expect([error.code, error.message]).toEqual([-32602, expect.stringContaining(problem)]);
  });

  it('keeps entries from other people, channels, owners and revisers', async () => {
    const { id } = await tell('I feel lonely', 'c', 'private');
    const ask = async (key, fields) =>
      dataOf(await agent('companion', key).send({ message: 'show my week', ...fields }), 'record');
    expect(
      await Promise.all([weekOf('c', 'private'), weekOf('c', 'general'), weekOf('d', 'private')]),
    ).toEqual([['I feel lonely'], [], []]);
    expect((await ask(KEY, { telex_user_id: 'c' })).entries).toHaveLength(1);
    expect((await ask(OTHER_KEY, { telex_user_id: 'c' })).entries).toEqual([]);
    expect(await ask(KEY, { revise: id })).toEqual({ command: 'week', done: false });
  });

  it('keeps nothing for a message with no person', async () => {
    expect(dataOf(await tell('I feel good', undefined), 'record').saved).toBe(false);
  });

  it("forgets a person's entries and tasks, and nobody else's", async () => {
    const entry =
      'I argued with my sister about the *zeppelin* again, and I keep going over what I should have said';
    expect(statusText(await tell(entry, 'e'))).toContain('Saved to your journal.');
    expect(statusText(await tell('show my week', 'e'))).toContain('\\*zeppelin\\*');
    const bystander = fromTelex('I feel fine', 'f');
    bystander.message.parts[1].data.unshift({ kind: 'text', text: entry });
    await agent('companion').result('message/send', bystander);
    const listing = async () =>
      (await fetchImpl(`${agent('companion').url}/tasks?pageSize=100&includeArtifacts=true`)).text();
    expect(await listing()).toContain('zeppelin');

    expect(statusText(await tell('Forget me, please.', 'e'))).toContain('I have deleted');
    expect(await listing()).not.toContain('zeppelin');
    expect(await Promise.all([weekOf('e'), weekOf('f')])).toEqual([[], ['I feel fine']]);
  });

  describe('the store', () => {
    const count = async (fields) => statusText(await agent('counter').send(fields));

    it('loses no update among tasks at once, and repeats none when a step runs again', async () => {
      await Promise.all([1, 2, 3, 4].map(() => count({ key: 'busy', add: [1, 10], runsTwice: true })));
      expect(await count({ key: 'busy' })).toBe('44');
    });

    it('is read afresh by a revision', async () => {
      const { id } = await agent('counter').send({ key: 'moving' });
      await count({ key: 'moving', add: [5] });
      expect(await count({ revise: id })).toBe('5');
    });

    it("is apart from another agent's", async () => {
      expect(await count({ key: 'lasting', add: [1] })).toBe('1');
      expect(await weekOf('lasting')).toEqual(['Missing the sea']);
    });

    it.each([
      [{ key: '' }, '1 to 200 characters'],
      [{ key: 'large', add: [1], padding: 1_000_000 }, 'over 1000000 characters'],
    ])('refuses what is beyond its limits (%#)', async (fields, problem) => {
      expect(await count(fields)).toContain(problem);
    });
  });
});

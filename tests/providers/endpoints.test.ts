import { readFileSync } from 'node:fs';
import { installedFile } from '@backline/config';
import { directScenes, sketchAudience, writeAdScript, writeScreenplay, writeSong } from '@backline/contracts';
import { describe, expect, it } from 'vitest';
import { WORKS } from '../../apps/cli/src/setup/services.ts';
import { ENDPOINT_KEY, SERVICES, startEndpoint } from '../support/doubles/endpoints.ts';
import { completion, scripted, startChat } from '../support/doubles/openai.ts';
import { stepRunner } from '../support/steps.ts';

const SONG = { idea: 'night trains', seconds: 30 };
const PREMISE = { idea: 'night trains', title: 'Trains', tags: [], lyrics: '' };
const BRIEF = {
  business: 'Acme',
  copy: 'Save 20%.',
  tone: 'calm',
  language: 'en',
  seconds: 15,
  maxWords: 34,
  rejected: [],
};
const answering = (answer) => completion({ content: JSON.stringify(answer) });

it.each(Object.keys(SERVICES))(
  '%s writes, is paid once for each answer, and is not asked twice in a way that it refuses',
  async (name) => {
    const service = await startEndpoint(name);
    const { run } = stepRunner(service.env);
    expect(await run(writeSong, SONG)).toMatchObject({ title: 'title', lyrics: 'lyrics' });
    service.reset();
    expect((await run(sketchAudience, { idea: 'pies', most: 2 })).profiles).toHaveLength(2);
    expect((await run(writeScreenplay, { premise: PREMISE })).story.settings).toHaveLength(2);
    expect([service.requests.length, service.answered]).toEqual([2, 3]);
  },
);

it("the manual's recipes lead to those services' paths, name a model, and are what `setup` offers", () => {
  const manual = readFileSync(installedFile('docs/text-models.md'), 'utf8');
  const offered = JSON.stringify(WORKS);
  for (const name of ['Ollama', 'OpenRouter', 'Groq', 'DeepSeek', 'Anthropic', 'Azure']) {
    const [, url, model] = new RegExp(`^\\| ${name} \\| \`(.*?)\` \\| (.*?) \\|`, 'm').exec(manual);
    expect([new URL(url).pathname, model.length > 0, name === 'Azure' || offered.includes(url)]).toEqual([
      SERVICES[name].path,
      true,
      true,
    ]);
  }
});

it('the Gemini key writes scripts only when it is chosen for them, and a wrong one is called so', async () => {
  const gemini = await startEndpoint('Gemini', 'gemini-3.8-flash');
  const env = { GEMINI_API_KEY: ENDPOINT_KEY, GEMINI_BASE_URL: gemini.url };
  const write = (more) => stepRunner({ ...env, ...more }).run(writeSong, SONG);
  expect([(await write()).provider, (await write({ BACKLINE_TEXT: 'gemini' })).provider]).toEqual([
    'offline',
    'gemini',
  ]);
  await expect(write({ BACKLINE_TEXT: 'gemini', GEMINI_API_KEY: 'wrong' })).rejects.toThrow(
    /rejected the key.*GEMINI_API_KEY/,
  );
});

it('a model that the service lacks is named, with its setting', async () => {
  const { env } = await startEndpoint('Ollama');
  await expect(stepRunner({ ...env, OPENAI_MODEL: '' }).run(writeSong, SONG)).rejects.toThrow(
    'Check OPENAI_MODEL, which is gpt-',
  );
});

it('a model whose name starts with gpt-4 is not given tools', async () => {
  const { env } = await startEndpoint('Azure', 'gpt-4');
  expect((await stepRunner(env).run(writeSong, SONG)).title).toBe('title');
});

it.each([
  { status: 422, body: 'Failed to deserialize the JSON body' },
  { status: 422, json: { detail: [{ loc: ['body', 'response_format'], msg: 'Extra inputs' }] } },
  { status: 400, json: { error: { message: 'API 调用参数有误' } } },
  {
    status: 404,
    json: { error: { message: 'No endpoints found that can handle the requested parameters' } },
  },
  { json: { error: { code: 400, message: 'Provider returned error' } } },
])('steps down from a schema that is refused with %j', async (refusal) => {
  const chat = await startChat();
  const song = answering({ title: 'Trains', tags: ['pop'], lyrics: 'la' });
  chat.always = ({ body }) => (body.response_format?.type === 'json_schema' ? refusal : song);
  expect((await stepRunner(chat.env).run(writeSong, SONG)).title).toBe('Trains');
});

it.each([
  [{ json: { error: { code: 402, message: 'Insufficient credits' } } }, /out of quota.*Insufficient credits/],
  [{ json: { base_resp: { status_msg: 'login fail' } } }, /login fail/],
  [{ json: { choices: [{ message: {}, error: { message: 'Host went away' } }] } }, /Host went away/],
  [{ status: 403, body: '<!DOCTYPE html>' }, /refused the request: HTTP 403\. Check its base URL/],
  [{ status: 404, body: '404 page not found\n' }, /page not found\. Check OPENAI_MODEL.*ends in \/v1/],
])('gives the cause of %j', async (reply, expected) => {
  const chat = await startChat();
  chat.always = reply;
  await expect(stepRunner(chat.env).run(writeSong, SONG)).rejects.toThrow(expected);
});

describe('an answer', () => {
  async function started() {
    const chat = await startChat();
    return { chat, run: stepRunner(chat.env).run };
  }

  it('that breaks a bound is sent back once, with its fault', async () => {
    const { chat, run } = await started();
    const long = answering({ title: 'x'.repeat(61), tags: ['pop'], lyrics: 'la' });
    chat.next.push(long);
    expect((await run(writeSong, SONG)).title).toBe('title');
    expect(chat.requests[1].body.messages.at(-1).content).toMatch(/title: .*60/);
    chat.reset().always = long;
    await expect(run(writeSong, SONG)).rejects.toThrow(/not the JSON asked for \(title/);
    expect(chat.requests).toHaveLength(2);
  });

  it.each([
    '```json\n%\n```\nTell me if you want {changes}.',
    'I need {"x": 1}, so { here: %',
    '[THINK]{"title": "A first try at the title that runs on", "tags": ["pop"], "lyrics": "la"}[/THINK]%',
  ])('is found within %j', async (frame) => {
    const { chat, run } = await started();
    const song = { title: 'A "}" sign', tags: ['pop'], lyrics: 'la' };
    chat.always = completion({ content: frame.replace('%', JSON.stringify(song)) });
    expect([(await run(writeSong, SONG)).title, chat.requests.length]).toEqual([song.title, 1]);
  });

  it('in good prose is repaired, and not taken for a refusal', async () => {
    const { chat, run } = await started();
    chat.next.push(completion({ content: 'Come to Acme, and save!' }));
    expect((await run(writeAdScript, BRIEF)).script).toBe('Acme. Save 20%.');
  });

  it('whose line breaks are escaped twice has real ones, unless the brief had such a backslash', async () => {
    const { chat, run } = await started();
    chat.always = scripted('Acme.\\n\\nSave 20%.');
    expect((await run(writeAdScript, BRIEF)).script).toMatch(/^Acme\.\s+Save 20%\.$/);
    expect((await run(writeAdScript, { ...BRIEF, copy: 'Line one.\nLine two.' })).script).not.toContain('\\');
    expect((await run(writeAdScript, { ...BRIEF, copy: 'See C:\\new' })).script).toContain('\\n');
  });

  it('may name a character who has a quoted nickname', async () => {
    const { chat, run } = await started();
    const story = { screenplay: 'A ride.', characters: ['Joe "Wheels" Park'], settings: ['The\nyard'] };
    const slots = [{ start: 0, end: 5, clipSeconds: 5, section: 'Verse', lyrics: '' }];
    const [scene] = (await stepRunner({}).run(directScenes, { premise: PREMISE, story, slots })).scenes;
    chat.answers = { scenes: { scenes: [{ ...scene, characters: story.characters }] } };
    expect((await run(directScenes, { premise: PREMISE, story, slots })).scenes[0].characters).toEqual(
      story.characters,
    );
    expect(chat.requests).toHaveLength(1);
  });

  it("that OpenRouter's host refused gives that host's reason", async () => {
    const { chat, run } = await started();
    chat.always = {
      status: 400,
      json: {
        error: {
          message: 'Provider returned error',
          metadata: { raw: '{"error":{"message":"Context is full"}}' },
        },
      },
    };
    await expect(run(writeSong, SONG)).rejects.toThrow('Provider returned error: Context is full');
  });
});

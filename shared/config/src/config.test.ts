import { homedir } from 'node:os';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { parseConfig } from './config.ts';
import { createLogger } from './logger.ts';

const names = (chain) => chain.map(({ name }) => name).join();

describe('providers', () => {
  it.each([
    [{}, 'offline', 'local'],
    [{ BACKLINE_SPEECH: 'offline' }, 'offline', 'offline'],
    [{ OPENAI_API_KEY: 'k' }, 'openai', 'local'],
    [{ OPENAI_API_KEY: ' ', GEMINI_API_KEY: 'k\r' }, 'offline', 'gemini'],
    [{ GEMINI_API_KEY: 'k', ELEVENLABS_API_KEY: 'k' }, 'offline', 'elevenlabs'],
    [{ OPENAI_SPEECH_BASE_URL: 'http://localhost:8880/v1' }, 'offline', 'openai'],
    [
      { OPENAI_API_KEY: 'k', BACKLINE_TEXT: 'offline', BACKLINE_SPEECH: 'OpenAI, offline' },
      'offline',
      'openai,offline',
    ],
  ])('%j selects %s text and %s speech', (env, text, speech) => {
    const config = parseConfig(env);
    expect([names(config.text), names(config.speech)]).toEqual([text, speech]);
  });

  it("does not give the text model's key to a speech server of its own", () => {
    const { speech } = parseConfig({
      OPENAI_API_KEY: 'k',
      OPENAI_SPEECH_BASE_URL: 'http://localhost:8880/v1/',
    });
    expect(speech[0]).toMatchObject({ baseUrl: 'http://localhost:8880/v1', apiKey: undefined });
  });
});

it.each([
  [
    { BACKLINE_SPEECH: 'siri' },
    'BACKLINE_SPEECH must list providers from: elevenlabs, gemini, openai, local, offline.',
  ],
  [{ BACKLINE_SPEECH: 'gemini' }, 'BACKLINE_SPEECH lists a provider that needs a key. Set GEMINI_API_KEY.'],
  [{ REDIS_URL: 'localhost:6379' }, 'REDIS_URL must be a URL such as redis://localhost:6379.'],
  [{ SERVICE_API_KEYS: ',' }, 'SERVICE_API_KEYS must list at least one key.'],
  [
    { OPENAI_API_KEY: 'sk-secret…' },
    'OPENAI_API_KEY must be printable ASCII with no spaces; copy the key again.',
  ],
  [{ S3_ENDPOINT: 'http://localhost:9000' }, 'S3_ENDPOINT is set without S3_BUCKET. Set both, or neither.'],
])('refuses %j, naming the variable and not its value', (env, message) => {
  expect(() => parseConfig(env)).toThrow(expect.objectContaining({ message }));
});

it('takes ~ in a path for the home folder', () => {
  expect(parseConfig({ BACKLINE_DATA: '~/radio', FFMPEG_PATH: '~bin' })).toMatchObject({
    dataFolder: join(homedir(), 'radio'),
    ffmpegPath: '~bin',
  });
});

describe('a misspelt setting', () => {
  it.each([
    ['SERVICE_API_KEY', 'SERVICE_API_KEYS'],
    ['BACKLINE_BILING', 'BACKLINE_BILLING'],
    ['BACKLINE_DAAT', 'BACKLINE_DATA'],
    ['ELEVEN_LABS_API_KEY', 'ELEVENLABS_API_KEY'],
    ['FAL_API_KEY', 'FAL_KEY'],
    ['openai_api_key', 'OPENAI_API_KEY'],
  ])('%s is taken to mean %s', (name, meant) => {
    expect(parseConfig({ [name]: 'x' }).warnings).toEqual([
      `${name} is not a setting, so it is ignored. Did you mean ${meant}?`,
    ]);
  });

  it("is not another program's variable, or one whose setting is made", () => {
    const others = { PATH: 'x', S3_SECRET_KEY: 'x', REDIS_PASSWORD: 'x', AWS_PROFILE: 'x', SUNO_KEY: '' };
    expect(parseConfig({ ...others, FAL_API_KEY: 'x', FAL_KEY: 'x' }).warnings).toEqual([]);
  });
});

it('loses lines, and not the process, to a log that cannot be written', () => {
  expect(() => createLogger(parseConfig({}), '/dev/full').error('lost')).not.toThrow();
});

it('logs no secret, however deep in an error it lies', () => {
  const config = parseConfig({
    GEMINI_API_KEY: 'hush"1\\one',
    SERVICE_API_KEYS: 'hush-two,hush-three',
    AWS_SESSION_TOKEN: 'hush-four',
  });
  const lines = [];
  const cause = new Error('at postgres://me:hu@sh-five@db/x with hush-four');
  createLogger(config, { write: (line) => lines.push(line) }).error(
    { err: new Error('bad hush"1\\one', { cause }), headers: { key: 'hush-three' } },
    'hush-two failed',
  );
  expect(lines[0]).not.toMatch(/hush|five/);
  expect(JSON.parse(lines[0])).toMatchObject({ msg: '[redacted] failed', headers: { key: '[redacted]' } });
});

it('warns of a limit under a name that limits nothing', () => {
  expect(parseConfig({ BACKLINE_DAILY_LIMIT: '5' }).warnings).toEqual([
    expect.stringContaining('BACKLINE_DAILY_SPEND'),
  ]);
});

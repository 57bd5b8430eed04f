import { readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { backline, launch } from '../support/backline.ts';
import { temporaryFolder } from '../support/cleanup.ts';
import { startAceStep } from '../support/doubles/ace-step.ts';
import { startCatalogues } from '../support/doubles/catalogues.ts';
import { LIBRARY_VOICE, startElevenLabs } from '../support/doubles/elevenlabs.ts';
import { ENDPOINT_KEY, startEndpoint } from '../support/doubles/endpoints.ts';
import { startFal } from '../support/doubles/fal.ts';
import { startGemini } from '../support/doubles/gemini.ts';
import { startOpenAiSpeech } from '../support/doubles/openai.ts';
import { startPiApi } from '../support/doubles/piapi.ts';
import { startSunoapi, startTtapi } from '../support/doubles/suno.ts';
import { freshEnvironment } from '../support/environment.ts';

const doubles = {
  text: await startEndpoint('DeepSeek'),
  eleven: await startElevenLabs(),
  gemini: await startGemini(),
  speech: await startOpenAiSpeech(),
  suno: await startTtapi(),
  ace: await startAceStep(),
  fal: await startFal(),
  piapi: await startPiApi(),
  catalogues: await startCatalogues(),
};
const ALL = {
  ...Object.assign({}, ...Object.values(doubles).map(({ env }) => env)),
  BACKLINE_SPEECH: 'elevenlabs,gemini,openai',
  BACKLINE_MUSIC: 'suno,ace-step',
};

async function live(settings) {
  const { code, stdout } = await backline(['doctor', '--live', '--json'], await freshEnvironment(settings));
  return { code, stdout, found: JSON.parse(stdout).findings.filter(({ name }) => name.startsWith('live')) };
}

describe('`doctor --live`', () => {
  it('calls every provider, orders no job, and says what that cost', async () => {
    const { code, found } = await live(ALL);
    expect([code, found.length, found.filter(({ ok }) => !ok)]).toEqual([0, 11, []]);
    expect(found.filter(({ dollars }) => dollars > 0).map(({ detail }) => detail)).toEqual([
      'openai: their-model answers, by JSON mode. It cost about $0.01.',
      'openai: tts-1 speaks as alloy. It cost about $0.0001.',
    ]);
    expect(['suno', 'ace', 'fal', 'piapi'].flatMap((name) => doubles[name].submits)).toEqual([]);
  });

  it('names the setting of each wrong key, and shows none', async () => {
    const keys = Object.keys(ALL).filter((name) => /_(KEY|SECRET)$/.test(name));
    const { code, stdout, found } = await live({
      ...ALL,
      ...Object.fromEntries(keys.map((name) => [name, 'wrong-key-123'])),
    });
    expect([
      code,
      stdout.includes('wrong-key-123'),
      found.filter(({ ok, dollars }) => ok || dollars > 0),
    ]).toEqual([1, false, []]);
    expect(keys.filter((name) => !found.some(({ detail }) => detail.includes(name)))).toEqual([]);
  });

  it('finds what a good key may still not do', async () => {
    const { found } = await live({
      ...doubles.eleven.env,
      ...(await startSunoapi()).env,
      ELEVENLABS_VOICE: LIBRARY_VOICE.name,
      ...doubles.ace.env,
      ACE_STEP_MODEL: 'nope',
      BACKLINE_MUSIC: 'elevenlabs,suno,ace-step',
    });
    expect(found.map(({ detail }) => detail)).toEqual([
      expect.stringContaining('Design a voice of your own'),
      expect.stringContaining('no music on its free plan'),
      expect.stringContaining('120 credits'),
      expect.stringContaining('Correct ACE_STEP_MODEL'),
    ]);
  });

  it('counts no cost for a call that could not be sent', async () => {
    const OPENAI_BASE_URL = doubles.text.env.OPENAI_BASE_URL.replace('http:', 'https:');
    const { found } = await live({ ...doubles.text.env, OPENAI_BASE_URL });
    expect(found).toMatchObject([
      { ok: false, dollars: 0, detail: expect.stringContaining('Check its base URL') },
    ]);
  });

  it('is not what `doctor` alone does', async () => {
    const calls = () => Object.values(doubles).flatMap(({ requests = [] }) => requests).length;
    const before = calls();
    await backline(['doctor'], await freshEnvironment(ALL));
    expect(calls()).toBe(before);
  });
});

describe('`setup`', () => {
  async function setUp(answers, before) {
    const folder = temporaryFolder();
    if (before) writeFileSync(join(folder, '.env'), before);
    const run = launch(
      ['setup'],
      { ELEVENLABS_BASE_URL: doubles.eleven.url, FAL_BASE_URL: doubles.fal.url },
      folder,
    );
    run.child.stdin.end(answers.join('\n'));
    return { ...(await run.ended), path: join(folder, '.env') };
  }

  it('checks each key, asks again for a wrong one, and keeps the rest of the file', async () => {
    const { OPENAI_BASE_URL, OPENAI_MODEL } = doubles.text.env;
    const { ELEVENLABS_API_KEY } = doubles.eleven.env;
    const { code, stderr, path } = await setUp(
      [
        ...['8', OPENAI_BASE_URL, `"${ENDPOINT_KEY}"`, OPENAI_MODEL],
        ...['1', 'a key with spaces', '1', 'xi-mistyped', 'no', '1', ` ${ELEVENLABS_API_KEY} `],
        ...['', '1', 'fal#wrong', 'yes'],
      ],
      '\ufeff# Mine\r\nexport OPENAI_API_KEY=old # work\r\nNOTE="a\r\nOPENAI_MODEL=b"\r\nBACKLINE_CLIP=piapi',
    );
    expect(readFileSync(path, 'utf8').split('\n')).toEqual([
      '# Mine',
      '# export OPENAI_API_KEY=old # work',
      `OPENAI_API_KEY=${ENDPOINT_KEY}`,
      'NOTE="a',
      'OPENAI_MODEL=b"',
      'BACKLINE_CLIP=piapi',
      'BACKLINE_TEXT=openai',
      `OPENAI_BASE_URL=${OPENAI_BASE_URL}`,
      `OPENAI_MODEL=${OPENAI_MODEL}`,
      'BACKLINE_SPEECH=elevenlabs',
      `ELEVENLABS_API_KEY=${ELEVENLABS_API_KEY}`,
      'BACKLINE_PICTURE=fal',
      "FAL_KEY='fal#wrong'",
      '',
    ]);
    expect([code, stderr.match(/^[✓✗]/gm).join(''), stderr.includes(ENDPOINT_KEY)]).toEqual([
      0,
      '✓✗✗✓✗',
      false,
    ]);
    if (process.platform !== 'win32') expect(statSync(path).mode & 0o077).toBe(0);
  });

  it('with no answers changes nothing', async () => {
    const { code, stderr, path } = await setUp([]);
    expect([code, statSync(path, { throwIfNoEntry: false })]).toEqual([0, undefined]);
    expect(stderr).toContain('Nothing was changed');
  });
});

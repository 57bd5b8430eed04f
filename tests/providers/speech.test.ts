import { castVoice, speak, TaskError, TransientError } from '@backline/contracts';
import { announce } from '@backline/spoken';
import { beforeEach, describe, expect, it } from 'vitest';
import { DROP } from '../support/doubles/double.ts';
import { elevenLabsError, LIBRARY_VOICE, startElevenLabs, VOICES } from '../support/doubles/elevenlabs.ts';
import { geminiAudio, geminiError, startGemini } from '../support/doubles/gemini.ts';
import { openAiError, startOpenAiSpeech } from '../support/doubles/openai.ts';
import { bursts } from '../support/meter.ts';
import { buzz, describeEachBuild, WORD_SECONDS, wav } from '../support/sound.ts';
import { stepRunner } from '../support/steps.ts';

const doubles = {
  elevenlabs: await startElevenLabs(),
  gemini: await startGemini(),
  openai: await startOpenAiSpeech(),
};
const { elevenlabs, gemini, openai } = doubles;
beforeEach(() => {
  for (const double of Object.values(doubles)) double.reset();
});

const TEXT = 'Dos pizzas por $19.99. ¡Solo hoy!';

function cast(env, voice, text = 'Hello.', language = 'en') {
  return stepRunner(env).run(castVoice, { voice, passages: [{ field: 'copy', text, language }] });
}

/** Casts, lets `prepare` set up the double, and speaks. */
async function read(env, { voice, text = TEXT, language = 'es', prepare, lastAttempt } = {}) {
  const { casting } = await cast(env, voice, text, language);
  prepare?.();
  const steps = stepRunner(env);
  const output = await steps.run(speak, { text, language, casting, delivery: 'energetic' }, { lastAttempt });
  return { ...output, audio: steps.read(output.take.file) };
}

describeEachBuild('with %s FFmpeg', (FFMPEG_PATH) => {
  it.each([
    ['elevenlabs', {}],
    ['elevenlabs', { ELEVENLABS_MODEL: 'eleven_v3' }],
    ['gemini', {}],
    ['gemini', { GEMINI_SPEECH_MODEL: 'gemini-2.5-flash-preview-tts' }],
    ['openai', {}],
  ])('%s %j reads every word at its true speed, and nothing else', async (name, extra) => {
    const { provider, take, audio, warnings } = await read({ ...doubles[name].env, ...extra, FFMPEG_PATH });
    expect([provider, take.phrases.length, warnings]).toEqual([name, 2, []]);
    const words = bursts(audio);
    expect(words).toHaveLength(6);
    for (const { start, end } of words) expect(end - start).toBeCloseTo(WORD_SECONDS, 1);
    expect(JSON.stringify(doubles[name].requests.at(-1).body)).toContain(TEXT);
  });
});

describe('voices', () => {
  it('finds an ElevenLabs voice by name on a later page, and by default takes one the account has', async () => {
    expect((await cast(elevenlabs.env, 'ada')).casting.voice).toBe(VOICES[102].voice_id);
    expect((await cast(elevenlabs.env)).casting.voice).toBe(VOICES[0].voice_id);
  });

  it('says what to do about a library voice on the free plan', async () => {
    await expect(read(elevenlabs.env, { voice: LIBRARY_VOICE.name })).rejects.toThrow(
      /library voices.*Design a voice of your own/,
    );
  });

  it('does not call a key wrong that may speak but not list voices', async ({ onTestFinished }) => {
    elevenlabs.mayList = false;
    onTestFinished(() => delete elevenlabs.mayList);
    const { message } = await cast(elevenlabs.env).catch((error) => error);
    expect(message).toMatch(/voices_read.*Give the key that permission, or set ELEVENLABS_VOICE/);
    expect(message).not.toContain('ELEVENLABS_API_KEY');
    const { provider } = await read({ ...elevenlabs.env, ELEVENLABS_VOICE: VOICES[5].voice_id });
    expect(provider).toBe('elevenlabs');
  });

  it('uses an ElevenLabs id without listing', async () => {
    await cast({ ...elevenlabs.env, ELEVENLABS_VOICE: VOICES[5].voice_id });
    expect(elevenlabs.requests).toEqual([]);
  });

  it.each([
    ['elevenlabs', elevenlabs.env],
    ['gemini', gemini.env],
    ['offline', {}],
  ])('refuses a voice that %s lacks', async (_, env) => {
    await expect(cast(env, 'Nobody')).rejects.toThrow(
      /^voice: .* has no voice "Nobody". Try .*backline voices/,
    );
  });
});

describe('failures', () => {
  const candidate = (fields) => ({ json: { candidates: [fields] } });
  const speech = wav(buzz('two words', 24_000), 24_000);

  it.each([
    [
      'elevenlabs',
      elevenLabsError(401, 'invalid_api_key'),
      TaskError,
      /rejected the key.*ELEVENLABS_API_KEY/,
    ],
    [
      'elevenlabs',
      elevenLabsError(401, 'quota_exceeded', '3 credits left'),
      TaskError,
      /out of quota.*3 credits left/,
    ],
    [
      'elevenlabs',
      { status: 402, json: { detail: { code: 'paid_plan_required' } } },
      TaskError,
      /refused.*paid_plan_required/,
    ],
    ['elevenlabs', elevenLabsError(400, 'voice_not_found'), TaskError, /voice_not_found/],
    [
      'elevenlabs',
      { status: 422, json: { detail: [{ msg: 'speed is too high' }] } },
      TaskError,
      /speed is too high/,
    ],
    [
      'elevenlabs',
      elevenLabsError(429, 'too_many_concurrent_requests'),
      TransientError,
      /too_many_concurrent/,
    ],
    ['elevenlabs', DROP, TransientError, /did not deliver/],
    [
      'gemini',
      geminiError(400, 'INVALID_ARGUMENT', 'Bad', [{ reason: 'API_KEY_INVALID' }]),
      TaskError,
      /GEMINI_API_KEY/,
    ],
    ['gemini', geminiError(402, 'RESOURCE_EXHAUSTED', 'Credit spent'), TaskError, /out of quota/],
    [
      'gemini',
      geminiError(429, 'RESOURCE_EXHAUSTED', 'Quota', [{ violations: [{ quotaId: 'RequestsPerDay' }] }]),
      TaskError,
      /out of quota/,
    ],
    [
      'gemini',
      candidate({ finishReason: 'PROHIBITED_CONTENT' }),
      TaskError,
      /blocked the text \(PROHIBITED_CONTENT\)/,
    ],
    ['gemini', { json: { promptFeedback: { blockReason: 'OTHER' } } }, TaskError, /blocked the text/],
    ['gemini', geminiAudio(speech, 'audio/wav', 'MAX_TOKENS'), TaskError, /cut short/],
    ['gemini', geminiAudio(speech, 'audio/wav', 'OTHER'), TransientError, /without complete audio \(OTHER\)/],
    ['gemini', candidate({ finishReason: 'STOP', content: {} }), TransientError, /without complete audio/],
    ['gemini', geminiError(500, 'INTERNAL', 'Internal error'), TransientError, /HTTP 500/],
    ['openai', openAiError(401, 'invalid_api_key', 'No'), TaskError, /OPENAI_SPEECH_API_KEY/],
    [
      'openai',
      { status: 400, json: { detail: { message: 'Voice not found' } } },
      TaskError,
      /Voice not found/,
    ],
    [
      'openai',
      { body: '<html>All done!</html>' },
      TransientError,
      /not with usable audio: FFmpeg finds no audio/,
    ],
    ['openai', { body: '' }, TransientError, /not with usable audio/],
    ['openai', { body: wav(new Float32Array(48_000), 24_000) }, TransientError, /it is silent/],
  ])('%s (%#)', async (name, reply, kind, expected) => {
    const prepare = () => doubles[name].reset().next.push(reply);
    const error = await read(doubles[name].env, { prepare }).catch((thrown) => thrown);
    expect([error instanceof TransientError ? TransientError : error.constructor, error.message]).toEqual([
      kind,
      expect.stringMatching(expected),
    ]);
    expect(doubles[name].requests).toHaveLength(1);
  });

  it("takes Gemini's wait from the body", async () => {
    gemini.next.push(geminiError(429, 'RESOURCE_EXHAUSTED', 'Slow down', [{ retryDelay: '12s' }]));
    await expect(read(gemini.env)).rejects.toMatchObject({ retryAfterMs: 12_000 });
  });

  it("does not send more than OpenAI's limit", async () => {
    await expect(read(openai.env, { text: 'word '.repeat(900) })).rejects.toThrow('at most 4096 characters');
    expect(openai.requests).toEqual([]);
  });

  it("falls back in the fallback's own voice, and says so", async () => {
    gemini.always = geminiError(402, 'RESOURCE_EXHAUSTED', 'Credit spent');
    const env = { ...gemini.env, BACKLINE_SPEECH: 'gemini,offline' };
    expect(await read(env, { voice: 'Puck', text: 'Hello there.', language: 'en' })).toMatchObject({
      provider: 'offline',
      voice: 'rms',
      warnings: [expect.stringMatching(/^Fell back to offline. The gemini account is out of quota/)],
    });
    await expect(read(env)).rejects.toThrow(
      /out of quota.*Its fallback failed too: script: the offline voice speaks only English/,
    );
  });
});

describe('the offline voice', () => {
  const say = async (text, voice) =>
    (await read({}, { text: announce(text, { language: 'en' }).spoken, language: 'en', voice })).audio;

  it('speaks accents and typographic punctuation as their plain forms', async () => {
    expect((await say('Café Zoë — it’s open')).equals(await say("Cafe Zoe, it's open"))).toBe(true);
  });

  it('speaks no markup, emoji or stage direction', async () => {
    expect((await say('[SFX: door]\n_Big_ sale 🎉 today.\n---')).equals(await say('Big sale today.'))).toBe(
      true,
    );
  });

  it('has four voices that differ', async () => {
    const takes = await Promise.all(
      ['rms', 'slt', 'AWB', 'kal16'].map((voice) => say('Hello there.', voice)),
    );
    expect(new Set(takes.map((audio) => audio.toString('base64'))).size).toBe(4);
  });

  it('refuses what it cannot speak, and says why', async () => {
    await expect(cast({}, undefined, TEXT, 'es')).rejects.toThrow(
      /^copy: the offline voice speaks only English.*Spanish.*ELEVENLABS_API_KEY/,
    );
    await expect(cast({}, undefined, 'Visit 你好 today')).rejects.toThrow('cannot say "你好"');
  });
});

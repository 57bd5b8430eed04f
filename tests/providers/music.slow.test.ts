import { composeBed, importSong, makeSong, TaskError, TransientError } from '@backline/contracts';
import { beforeEach, describe, expect, it } from 'vitest';
import { DROP } from '../support/doubles/double.ts';
import { elevenLabsError } from '../support/doubles/elevenlabs.ts';
import { planLength, startElevenLabsMusic } from '../support/doubles/elevenlabs-music.ts';
import {
  beatMp3,
  DOUBLE_BPM,
  FIRST_WORD_SECONDS,
  startSunoapi,
  startTtapi,
  sunoapiData,
  sunoapiError,
  ttapiError,
} from '../support/doubles/suno.ts';
import { convert, describeEachBuild, tone, wav } from '../support/sound.ts';
import { stepRunner } from '../support/steps.ts';

const doubles = {
  ttapi: await startTtapi(),
  sunoapi: await startSunoapi(),
  elevenlabs: await startElevenLabsMusic(),
};
const { ttapi, sunoapi, elevenlabs } = doubles;
const ALL = Object.keys(doubles);
const GATEWAYS = ['ttapi', 'sunoapi'];
beforeEach(() => {
  for (const double of Object.values(doubles)) double.reset();
});

const LYRICS = '[Verse 1]\nSteel wheels  hum\nCafé lights\n\n[Chorus]\nNight train home\n';
const SONG = { title: 'Night Trains', tags: ['synthwave', 'dreamy'], lyrics: LYRICS, seconds: 12 };

const make = (env, song = {}, options = {}) => stepRunner(env).run(makeSong, { ...SONG, ...song }, options);
const failureOf = (promise) =>
  promise.then(
    () => expect.fail('It succeeded'),
    (error) => error,
  );
const samplesOf = (audio, rate) =>
  new Float32Array(
    new Uint8Array(convert(audio, ['-ac', '1', '-ar', String(rate), '-f', 'f32le'], 'raw')).buffer,
  );
const peakOf = (samples) => samples.reduce((peak, sample) => Math.max(peak, Math.abs(sample)), 0);
/** A retry of a task inherits only the notes of what was paid for. */
const retry = (notes) => ({
  notes: Object.fromEntries(Object.entries(notes).filter(([name]) => name.startsWith('paid:'))),
});
const onRoute = (route, reply) => (request) => (request.path.includes(route) ? reply : undefined);

function expectCovered({ sections, seconds }) {
  expect([...sections.map(({ start }) => start), seconds]).toEqual([0, ...sections.map(({ end }) => end)]);
}

describe.each(GATEWAYS)('Suno through %s', (name) => {
  const double = doubles[name];

  it('sends the lyrics as typed, and stores both takes as they came, the nearer first', async () => {
    const steps = stepRunner(double.env);
    const { takes, sung, provider, warnings } = await steps.run(makeSong, SONG);
    expect([provider, sung, warnings]).toEqual(['suno', true, []]);
    expect(double.submits.map(({ body }) => body)).toMatchObject([{ prompt: LYRICS, instrumental: false }]);
    expect(takes.map(({ file }) => file.name)).toEqual(['song.mp3', 'song-2.mp3']);
    for (const [index, seconds] of [12, 14].entries()) {
      expect(steps.read(takes[index].file).equals(beatMp3(seconds))).toBe(true);
      expect(takes[index].seconds).toBeCloseTo(seconds, 1);
      expect(takes[index].tempo).toBeCloseTo(DOUBLE_BPM, 0);
      expectCovered(takes[index]);
    }
  });

  it('orders an instrumental for empty lyrics', async () => {
    const { sung, takes, warnings } = await make(double.env, { lyrics: ' \n', tags: [] });
    expect([sung, takes[0].lines, warnings, double.submits[0].body.instrumental]).toEqual([
      false,
      null,
      [],
      true,
    ]);
  });

  it.each([
    ['lyrics', 'a'.repeat(5001)],
    ['title', 'a'.repeat(81)],
    ['tags', ['a'.repeat(500), 'b'.repeat(499)]],
  ])('refuses over-long %s before ordering', async (field, value) => {
    await expect(make(double.env, { [field]: value })).rejects.toThrow(
      new RegExp(`^${field}: suno takes at most`),
    );
    expect(double.requests).toEqual([]);
  });

  it('keeps polling through failures, and waits as long as it is told to', async () => {
    const throttled = name === 'ttapi' ? ttapiError('Too many requests') : sunoapiError(430);
    const limited = { status: 429, headers: { 'retry-after': '40' } };
    double.next.push(
      undefined,
      DROP,
      { status: 502 },
      { status: 499 },
      { body: '<html>' },
      throttled,
      limited,
    );
    const waits = [];
    expect((await make(double.env, {}, { waits, lastAttempt: true })).takes).toHaveLength(2);
    expect(waits).toEqual([...Array(6).fill(5000), 40_000, 5000]);
    expect(double.submits).toHaveLength(1);
  });

  it('gives up on a job that is overdue, and collects it on a retry', async () => {
    const notes = {};
    double.hold = true;
    // Backdates the order at the first poll, which the next run then sees.
    double.next.push(undefined, () => void Object.assign(notes['paid:suno'], { at: 0 }));
    await expect(make(double.env, {}, { notes })).rejects.toThrow(/has not finished within 1800 s/);
    double.hold = false;
    await make(double.env, {}, retry(notes));
    expect(double.submits).toHaveLength(1);
  });

  it('keeps the job of a submit during which the step was stopped', async () => {
    const notes = {};
    const stop = new AbortController();
    double.next.push(() => stop.abort());
    await expect(make(double.env, {}, { notes, signal: stop.signal })).rejects.toThrow(/abort/);
    await make(double.env, {}, { notes });
    expect(double.submits).toHaveLength(1);
  });

  it('warns of a dead take, and of a length that is far off', async () => {
    double.files = { 1: { status: 404 } };
    const { takes, warnings } = await make(double.env);
    expect(takes.map(({ file }) => file.name)).toEqual(['song.mp3']);
    expect(warnings).toEqual([
      expect.stringMatching(/^One of 2 takes was lost.*HTTP 404/),
      expect.stringMatching(/14\.0 s long, where 12 s/),
    ]);
  });

  it.each([
    [{ status: 404 }, TransientError, /its link .*HTTP 404/],
    [{ body: '<html>Expired</html>' }, TaskError, /finds no audio/],
    [{ body: wav(new Float32Array(80_000), 8000) }, TaskError, /it is silent/],
  ])('fails with the cause when no take is usable: %#', async (reply, Type, message) => {
    double.files = { 0: reply, 1: reply };
    const error = await failureOf(make(double.env));
    expect([error.constructor, error.message]).toEqual([Type, expect.stringMatching(message)]);
  });
});

it("reads TTAPI's replies in snake case too, as its examples have them", async () => {
  ttapi.always = async (request) => {
    const { json } = await ttapi.behave(request);
    const snaked = JSON.stringify(json)?.replace(
      /(job|music|audio)(Id|Url)/g,
      (_, a, b) => `${a}_${b.toLowerCase()}`,
    );
    return snaked && { json: JSON.parse(snaked) };
  };
  expect([(await make(ttapi.env)).takes.length, ttapi.submits.length]).toEqual([2, 1]);
});

describe('sunoapi.org', () => {
  it('turns timed words into lines, and their tags into sections', async () => {
    const [take] = (await make(sunoapi.env)).takes;
    expect(take.lines.map(({ text }) => text)).toEqual([
      'Steel wheels  hum',
      'Café lights',
      'Night train home',
    ]);
    expect(take.sections.map(({ name, start }) => [name, start])).toEqual([
      ['Intro', 0],
      ['Verse 1', FIRST_WORD_SECONDS],
      ['Chorus', take.lines[2].start],
    ]);
    expect(take.lines[2].start).toBeCloseTo(FIRST_WORD_SECONDS + (5 * 7) / 8);
  });

  it('reads bare words, a tag split between two, and drops what lies past the end', async () => {
    const words = ['[Verse', '1]\nHi', 'there\n', 'late\n', 'gone'];
    const alignedWords = words.map((word, i) => ({
      word,
      startS: [1, 1, 2, 9, 50][i],
      endS: [1, 2, 3, 40, 51][i],
    }));
    sunoapi.always = onRoute('timestamped', sunoapiData({ alignedWords }));
    const [{ lines, sections, seconds }] = (await make(sunoapi.env)).takes;
    expect(lines).toEqual([
      { text: 'Hi there', start: 1, end: 3 },
      { text: 'late', start: 9, end: seconds },
    ]);
    expect(sections).toEqual([{ name: 'Verse 1', start: 0, end: seconds }]);
  });

  it('only warns when the timing cannot be had', async () => {
    sunoapi.always = onRoute('timestamped', sunoapiError(500, 'aligner down'));
    const { takes, warnings } = await make(sunoapi.env);
    expect([takes[0].lines, warnings]).toEqual([null, [expect.stringMatching(/not timed.*aligner down/)]]);
  });

  it("finds audio after CALLBACK_EXCEPTION, in the quickstart's shape", async () => {
    const reply = (audio_url) =>
      sunoapiData({ status: 'CALLBACK_EXCEPTION', response: { data: [{ audio_url }] } });
    const finished = ({ query }) => reply(`${sunoapi.url}/files/${query.get('taskId')}/1.mp3`);
    sunoapi.next.push(undefined, reply(''), finished);
    expect((await make(sunoapi.env)).takes).toHaveLength(1);
  });
});

describe('ElevenLabs Music', () => {
  it.each(['music_v2_5', 'music_v1'])('plans the stanzas for %s, which gives the sections', async (model) => {
    const { takes, sung } = await make({ ...elevenlabs.env, ELEVENLABS_MUSIC_MODEL: model }, { seconds: 28 });
    expect([sung, takes[0].lines]).toEqual([true, null]);
    expect(takes[0].sections.map(({ name, start }) => [name, start])).toEqual([
      ['Intro', 0],
      ['Verse 1', 8],
      ['Chorus', 16],
      ['Outro', 20],
    ]);
    expectCovered(takes[0]);
  });

  const numbered = (count, separator) => Array.from({ length: count }, (_, i) => `word${i}`).join(separator);

  it.each([
    ['many stanzas in little time', numbered(12, '\n\n'), 10],
    ['over thirty stanzas', numbered(45, '\n\n'), 360],
    ['a long stanza', numbered(70, '\n'), 200],
    ['a long line', numbered(90, ' '), 30],
    ['one word in six minutes', numbered(1, ''), 360],
  ])('keeps every word of %s within the limits', async (_, lyrics, seconds) => {
    // Only the plan matters, and minutes of audio would be slow to make.
    elevenlabs.always = { status: 429 };
    await failureOf(make(elevenlabs.env, { lyrics, seconds }));
    const { chunks } = elevenlabs.submits[0].body.composition_plan;
    expect(chunks.flatMap(({ text }) => text.match(/word\d+/g) ?? [])).toEqual(lyrics.split(/\s+/));
    expect(planLength({ chunks }, 'music_v2_5')).toBe(seconds * 1000);
  });

  it('refuses lyrics that cannot fit, before ordering', async () => {
    await expect(make(elevenlabs.env, { lyrics: numbered(200, '\n') })).rejects.toThrow(
      /^lyrics: .*longer song/,
    );
    expect(elevenlabs.requests).toEqual([]);
  });

  it('orders again on a retry when what it sent was no audio', async () => {
    const notes = {};
    elevenlabs.next.push({ body: 'not music' });
    await expect(make(elevenlabs.env, {}, { notes })).rejects.toThrow(
      /elevenlabs sent a file that cannot be used/,
    );
    expect((await make(elevenlabs.env, {}, retry(notes))).takes).toHaveLength(1);
  });
});

describe('failures', () => {
  const badPrompt = (fields) => ({ status: 400, json: { detail: { status: 'bad_prompt', ...fields } } });

  it.each([
    ['ttapi', ttapiError('Wrong TT-API-KEY', 401), TaskError, /rejected the key.*SUNO_API_KEY/],
    ['ttapi', ttapiError('Insufficient balance'), TaskError, /out of quota/],
    ['ttapi', ttapiError('Artist name in tags'), TaskError, /refused the request: Artist name/],
    ['ttapi', ttapiError('Slow down', 429), TransientError, /Slow down/],
    ['ttapi', { status: 499 }, TransientError, /499/],
    ['sunoapi', sunoapiError(400, 'Bad style'), TaskError, /refused the request.*Bad style/],
    ['sunoapi', sunoapiError(413, 'Too long'), TaskError, /refused the request.*Too long/],
    ['sunoapi', sunoapiError(401), TaskError, /rejected the key.*SUNO_API_KEY/],
    ['sunoapi', sunoapiError(429), TaskError, /out of quota/],
    ['sunoapi', sunoapiError(429, 'No credits', 429), TaskError, /out of quota/],
    ['sunoapi', sunoapiError(430), TransientError, /code 430/],
    ['sunoapi', sunoapiError(405), TransientError, /code 405/],
    ['sunoapi', sunoapiError(455, 'Maintenance', 455), TransientError, /Maintenance/],
    ['elevenlabs', elevenLabsError(401, 'invalid_api_key'), TaskError, /ELEVENLABS_API_KEY/],
    ['elevenlabs', elevenLabsError(401, 'quota_exceeded'), TaskError, /out of quota/],
    ['elevenlabs', elevenLabsError(402, 'paid_plan_required'), TaskError, /paid_plan_required/],
    ['elevenlabs', elevenLabsError(400, 'bad_composition_plan'), TaskError, /bad_composition_plan/],
    ['elevenlabs', elevenLabsError(429, 'system_busy'), TransientError, /system_busy/],
    ['elevenlabs', badPrompt({ prompt_suggestion: 'retro pop' }), TaskError, /suggests "retro pop"/],
    ['elevenlabs', badPrompt({ data: { prompt_suggestion: 'soul' } }), TaskError, /suggests "soul"/],
  ])('%s turns an order down, which may be placed again: %j', async (name, reply, Type, message) => {
    const notes = {};
    doubles[name].always = reply;
    const error = await failureOf(make(doubles[name].env, {}, { notes }));
    expect([error.constructor, error.message]).toEqual([Type, expect.stringMatching(message)]);
    await failureOf(make(doubles[name].env, {}, { notes }));
    expect(doubles[name].submits).toHaveLength(2);
  });

  it.each([
    ...ALL.flatMap((name) => [DROP, { status: 500 }].map((reply) => [name, reply])),
    ...GATEWAYS.map((name) => [name, { body: '<html>' }]),
    ['ttapi', ttapiError('Internal error')],
    ['ttapi', { json: { status: 'SUCCESS', data: {} } }],
    ['sunoapi', sunoapiError(500)],
    ['sunoapi', sunoapiData(null)],
  ])('%s gets exactly one POST when the fate of an order is unknown: %j', async (name, reply) => {
    const notes = {};
    doubles[name].next.push(reply);
    for (let run = 0; run < 2; run++) {
      const error = await failureOf(make(doubles[name].env, {}, { notes }));
      expect([error.constructor, error.message]).toEqual([
        TaskError,
        expect.stringMatching(/unknown whether/),
      ]);
    }
    expect(doubles[name].requests).toHaveLength(1);
  });

  it.each([
    ['ttapi', ttapiError('Lyrics are protected'), /Lyrics are protected/],
    ['ttapi', { json: { status: 'SUCCESS', data: { musics: [] } } }, /done, but has no audio/],
    [
      'sunoapi',
      sunoapiData({ status: 'SUCCESS', response: { sunoData: [{ audioUrl: '' }] } }),
      /has no audio/,
    ],
    ...[
      'CREATE_TASK_FAILED',
      'GENERATE_AUDIO_FAILED',
      'SENSITIVE_WORD_ERROR',
      'CALLBACK_EXCEPTION',
      'FAILED',
    ].map((status) => [
      'sunoapi',
      sunoapiData({ status, errorMessage: 'why' }),
      new RegExp(`${status}, why`),
    ]),
  ])('%s fails a job, which a retry orders afresh: %j', async (name, reply, message) => {
    const notes = {};
    doubles[name].next.push(undefined, reply, DROP);
    await expect(make(doubles[name].env, {}, { notes })).rejects.toThrow(message);
    await failureOf(make(doubles[name].env, {}, retry(notes)));
    expect(doubles[name].submits).toHaveLength(2);
  });

  it('declares a fallback', async () => {
    ttapi.always = ttapiError('Wrong TT-API-KEY', 401);
    const { provider, warnings } = await make({
      ...ttapi.env,
      ...elevenlabs.env,
      BACKLINE_MUSIC: 'suno,elevenlabs',
    });
    expect([provider, warnings]).toEqual([
      'elevenlabs',
      [expect.stringMatching(/^Fell back.*rejected the key/)],
    ]);
  });
});

describe.each(ALL)('%s', (name) => {
  it('is never paid twice by a step that keeps its notes', async () => {
    const steps = stepRunner(doubles[name].env);
    const notes = {};
    for (let run = 0; run < 2; run++) await steps.run(makeSong, SONG, { notes });
    expect(doubles[name].submits).toHaveLength(1);
  });

  it('supplies an instrumental bed of exactly the slot', async () => {
    const steps = stepRunner(doubles[name].env);
    const { file, warnings } = await steps.run(composeBed, {
      tone: 'calm',
      seconds: 6,
      sampleRate: 48_000,
      seed: 'a',
    });
    expect([samplesOf(steps.read(file), 48_000).length, warnings]).toEqual([6 * 48_000, []]);
    expect(doubles[name].submits[0].raw).toContain('calm');
    expect(doubles[name].submits[0].raw).toContain('instrumental":true');
  });
});

describeEachBuild('with %s FFmpeg', (FFMPEG_PATH) => {
  const steps = stepRunner({ FFMPEG_PATH });
  const bring = (bytes, seconds) => steps.run(importSong, { file: steps.store(bytes, 'mine.mp3'), seconds });

  it('makes an unsung, tagged MP3 of the exact length offline', async () => {
    const { takes, sung, provider } = await steps.run(makeSong, { ...SONG, seconds: 10 });
    const mp3 = steps.read(takes[0].file);
    expect([provider, sung, takes[0].seconds, samplesOf(mp3, 44_100).length]).toEqual([
      'offline',
      false,
      10,
      441_000,
    ]);
    expect(String(convert(mp3, ['-f', 'ffmetadata'], 'txt'))).toContain('title=Night Trains');
    expectCovered(takes[0]);
  });

  it("keeps a user's MP3 as it came, and says if it is shorter than asked", async () => {
    const { track, warnings } = await bring(beatMp3(12), 30);
    expect(steps.read(track.file).equals(beatMp3(12))).toBe(true);
    expect(warnings).toEqual([expect.stringMatching(/12\.0 s long, less than the 30 s/)]);
  });

  it.each(['flac', 'm4a', 'mp2'])('stores %s as MP3, whatever it is called', async (extension) => {
    const original = convert(beatMp3(12), [], extension);
    const { track } = await bring(original);
    expect(steps.read(track.file).toString('latin1', 0, 3)).toBe('ID3');
    expect(track.seconds).toBeCloseTo(12, 0);
    expect(track.tempo).toBeCloseTo(DOUBLE_BPM, 0);
  });

  it('cuts a track with a fade', async () => {
    const { track } = await bring(beatMp3(12), 8);
    const samples = samplesOf(steps.read(track.file), 8000);
    expect([track.seconds, samples.length]).toEqual([8, 64_000]);
    expect(peakOf(samples.subarray(-4000))).toBeLessThan(peakOf(samples.subarray(0, 4000)) / 3);
  });

  it.each([
    ['text', Buffer.from('la la la'), /finds no audio/],
    ['a playlist', Buffer.from("ffconcat version 1.0\nfile 'other.mp3'\n"), /finds no audio/],
    ['silence', wav(new Float32Array(80_000), 8000), /silent/],
    ['a snippet', wav(tone(220, 4.5, 8000), 8000), /shorter than 5 s/],
    ['an epic', wav(tone(220, 602, 1000), 1000), /longer than 600 s/],
  ])('refuses %s', async (_, bytes, reason) => {
    const { message } = await failureOf(bring(bytes));
    expect(message).toMatch(/^song: mine\.mp3 cannot be used/);
    expect(message).toMatch(reason);
  });
});

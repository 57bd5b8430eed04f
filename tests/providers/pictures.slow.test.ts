import { makeClip, makeImage, TransientError } from '@backline/contracts';
import { beforeEach, describe, expect, it } from 'vitest';
import { DROP, startDouble } from '../support/doubles/double.ts';
import { CLIP_SIZE, falError, plainImage, startFal } from '../support/doubles/fal.ts';
import { openAiError } from '../support/doubles/openai.ts';
import { startOpenAiImages } from '../support/doubles/openai-images.ts';
import { convert, describeEachBuild } from '../support/sound.ts';
import { stepRunner } from '../support/steps.ts';

const fal = await startFal();
const openai = await startOpenAiImages();
const doubles = { fal, openai };
beforeEach(() => {
  fal.reset();
  openai.reset();
});

const STILL = plainImage([200, 90, 40], 64, 36);
const IMAGE = { prompt: 'a night train', aspect: '16:9', references: [], seed: 7 };

function draw(env, { references = [], ...options } = {}) {
  const steps = stepRunner(env);
  return steps.run(
    makeImage,
    { ...IMAGE, references: references.map((bytes) => steps.store(bytes)) },
    options,
  );
}

async function animate(env, { seconds = 4.2, ...options } = {}) {
  const steps = stepRunner(env);
  const clip = await steps.run(makeClip, { ...IMAGE, image: steps.store(STILL), seconds }, options);
  return { ...clip, bytes: steps.read(clip.file) };
}

const posts = (double) => double.requests.filter(({ method }) => method === 'POST');
/** What a retry of the task is handed. */
const carried = (notes) =>
  Object.fromEntries(Object.entries(notes).filter(([name]) => name.startsWith('paid:')));
const RESULT = /requests\/[^/]+$/;
const answer = (route, reply) => {
  fal.always = ({ path }) => (route.test(path) ? reply : undefined);
};

describeEachBuild('with %s FFmpeg', (FFMPEG_PATH) => {
  const env = { ...fal.env, FFMPEG_PATH };

  it('draws with Flux, and with its edit model from references of any format', async () => {
    const file = { name: 'image.jpg', mediaType: 'image/jpeg' };
    expect(await draw(env)).toMatchObject({
      file,
      width: 1280,
      height: 720,
      model: 'fal-ai/flux-2-pro',
      warnings: [],
    });
    const references = ['png', 'jpg', 'webp'].map((format) => plainImage([9, 99, 199], 33, 21, format));
    expect((await draw(env, { references })).model).toBe('fal-ai/flux-2-pro/edit');
    expect(fal.submits[1].body.image_urls).toHaveLength(3);
  });

  it('measures a short clip, and warns of it', async () => {
    fal.clipShare = 0.6;
    const clip = await animate(env);
    expect(clip).toMatchObject({
      seconds: 3,
      ...CLIP_SIZE,
      warnings: [expect.stringMatching(/only 3.0 s.*4.2 s/)],
    });
    const colour = convert(clip.bytes, ['-frames:v', '1', '-s', '2x2', '-pix_fmt', 'rgb24'], 'rgb');
    for (const [index, level] of fal.submits[0].colour.entries())
      expect(Math.abs(colour[index] - level)).toBeLessThan(8);
  });

  it.each([
    ['a playlist', Buffer.from("ffconcat version 1.0\nfile 'other.png'\n")],
    ['a cut-off image', STILL.subarray(0, 90)],
    [
      'too many pixels',
      convert(STILL, ['-s', '6400x6400', '-sws_flags', 'neighbor', '-pix_fmt', 'gray'], 'png'),
    ],
  ])('refuses %s as a reference before paying', async (_, bytes) => {
    await expect(draw(env, { references: [bytes] })).rejects.toThrow(
      /^references: upload cannot be used.*Send a PNG/,
    );
    expect(fal.requests).toEqual([]);
  });

  it.each([
    ['a dead link', draw, { status: 404 }, /is done, but its link.*404/],
    ['a page for an image', draw, { body: '<html>' }, /no usable image/],
    ['an image for a clip', animate, { body: STILL }, /no usable clip/],
    ['a black image', draw, { body: plainImage([0, 0, 0], 64, 36, 'jpg') }, /black image/],
  ])('names %s', async (_, make, reply, message) => {
    answer(/^\/files/, reply);
    await expect(make(env)).rejects.toThrow(message);
  });

  it('does not take a cut-off clip for a whole one', async () => {
    answer(/^\/files/, { body: (await animate(env)).bytes.subarray(0, -300) });
    // One build stops quietly at the cut, and the other complains.
    const told = await animate(env).then(({ warnings }) => String(warnings), String);
    expect(told).toMatch(/no usable clip|a clip of only/);
  });
});

describe('fal', () => {
  it.each([
    ['v3/pro', 4.2, { duration: '5', generate_audio: false }],
    ['v3/standard', 3, { duration: '3', generate_audio: false }],
    ['v2.6/pro', 5.5, { duration: '10', generate_audio: false }],
    ['v2.5-turbo/pro', 2, { duration: '5' }],
  ])('asks Kling %s for %d s in its own words', async (version, seconds, body) => {
    const model = `fal-ai/kling-video/${version}/image-to-video`;
    const clip = await animate({ ...fal.env, FAL_CLIP_MODEL: model }, { seconds });
    expect(clip).toMatchObject({ model, seconds: Number(body.duration), warnings: [] });
    expect(fal.submits).toMatchObject([{ body }]);
  });

  it('reports a failed job that is marked completed, and orders afresh on a retry', async () => {
    const notes = {};
    fal.failWhen = () => fal.submits.length === 1;
    await expect(draw(fal.env, { notes })).rejects.toThrow(/could not make it.*content_policy_violation/);
    await draw(fal.env, { notes: carried(notes) });
    expect(fal.submits).toHaveLength(2);
  });

  it.each([
    [/flux-2-pro$/, falError(403, 'User is locked. Reason: Exhausted balance.'), /out of quota/],
    [/flux-2-pro$/, falError(401, 'Invalid key'), /Check FAL_KEY/],
    [/flux-2-pro$/, falError(200, 'Model is retired'), /refused.*Model is retired/],
    [/status$/, { status: 404 }, /no longer knows/],
    [RESULT, falError(200, 'Out of memory'), /could not make it: Out of memory/],
    [RESULT, { status: 504, json: { error_type: 'request_timeout' } }, /could not make it: request_timeout/],
    [RESULT, { json: { images: [{ url: `${fal.url}/files/x` }], has_nsfw_concepts: [true] } }, /flagged/],
  ])('fails for good when %s answers %j', async (route, reply, message) => {
    answer(route, reply);
    const error = await draw(fal.env).catch((thrown) => thrown);
    expect(error.message).toMatch(message);
    expect(error).not.toBeInstanceOf(TransientError);
  });

  it('keeps polling through a rate limit and an outage', async () => {
    const waits = [];
    fal.next.push(undefined, { status: 429, headers: { 'retry-after': '30' } }, { status: 500 }, undefined, {
      status: 503,
    });
    await draw(fal.env, { waits });
    expect([waits, fal.submits.length]).toEqual([[5000, 30_000, 5000, 5000], 1]);
  });

  it('collects a paid job on a later run, after its link failed', async () => {
    const notes = {};
    answer(/^\/files/, { status: 503 });
    await expect(animate(fal.env, { notes })).rejects.toThrow(TransientError);
    fal.always = undefined;
    expect([(await animate(fal.env, { notes })).seconds, fal.submits.length]).toEqual([5, 1]);
  });

  it('cancels the job in its notes', async () => {
    const notes = {};
    fal.hold = true;
    const env = { ...fal.env, BACKLINE_JOB_SECONDS: '0.1' };
    await expect(animate(env, { notes })).rejects.toThrow(/has not finished/);
    await stepRunner(env).handlerOf(makeClip).cancel(notes);
    expect(fal.cancels).toEqual([fal.submits[0].id]);
  });

  it('sends the key neither to another origin that a ticket names nor with a download', async () => {
    const other = await startDouble(() => ({ status: 404 }));
    const notes = {};
    await draw(fal.env, { notes });
    await draw(fal.env, { notes: JSON.parse(JSON.stringify(notes).replaceAll(fal.url, other.url)) });
    expect(other.requests).toEqual([]);
    expect(fal.requests.at(-1).headers).not.toHaveProperty('authorization');
  });

  it('declares a fallback', async () => {
    fal.failWhen = () => true;
    const clip = await animate({ ...fal.env, BACKLINE_PICTURE: 'fal,offline' }, { seconds: 0.25 });
    expect(clip).toMatchObject({
      provider: 'offline',
      warnings: [expect.stringMatching(/^Fell back to offline/)],
    });
  });
});

describe.each(['fal', 'openai'])('paying %s', (name) => {
  const double = doubles[name];

  it('makes one POST when the connection drops, however often the step runs', async () => {
    const notes = {};
    double.next.push(DROP);
    for (let run = 0; run < 2; run++)
      await expect(draw(double.env, { notes })).rejects.toThrow(/unknown whether/);
    expect(posts(double)).toHaveLength(1);
  });

  it('orders again after a rate limit, and never after a success', async () => {
    const [steps, notes] = [stepRunner(double.env), {}];
    double.next.push({ status: 429, headers: { 'retry-after': '7' } });
    await expect(steps.run(makeImage, IMAGE, { notes })).rejects.toMatchObject({ retryAfterMs: 7000 });
    const first = await steps.run(makeImage, IMAGE, { notes });
    const second = await steps.run(makeImage, IMAGE, { notes });
    expect(steps.read(second.file).equals(steps.read(first.file))).toBe(true);
    expect(posts(double)).toHaveLength(2);
  });
});

describe('OpenAI', () => {
  it('edits from references', async () => {
    expect(await draw(openai.env, { references: [STILL, STILL] })).toMatchObject({
      provider: 'openai',
      width: 1536,
      height: 1024,
    });
    expect(openai.submits[0].body.images.map(({ size }) => size)).toEqual([STILL.length, STILL.length]);
  });

  it('leaves clips to the offline movement, which is no fallback', async () => {
    expect(await animate(openai.env, { seconds: 0.25 })).toMatchObject({ provider: 'offline', warnings: [] });
    expect(openai.requests).toEqual([]);
  });

  it.each([
    [openAiError(400, 'moderation_blocked', 'Rejected by the safety system'), /safety system/],
    [openAiError(429, 'credit_balance_exhausted', 'No credit', 'insufficient_quota'), /out of quota/],
    [openAiError(200, null, 'Upstream failed'), /Upstream failed/],
    [{ json: { data: [{ b64_json: 'bm90aGluZw==' }] } }, /no usable image/],
  ])('fails for good on %j, and a retry orders afresh', async (reply, message) => {
    const notes = {};
    openai.next.push(reply);
    const error = await draw(openai.env, { notes }).catch((thrown) => thrown);
    expect(error.message).toMatch(message);
    expect(error).not.toBeInstanceOf(TransientError);
    expect((await draw(openai.env, { notes: carried(notes) })).provider).toBe('openai');
  });
});

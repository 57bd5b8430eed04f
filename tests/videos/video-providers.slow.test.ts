import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeEach, describe, expect, it, vi } from 'vitest';
import { collect, data, dataOf, download, message, reportOf, statusText, text } from '../support/a2a.ts';
import { serve } from '../support/backline.ts';
import { temporaryFolder } from '../support/cleanup.ts';
import { startDouble } from '../support/doubles/double.ts';
import { falError, startFal } from '../support/doubles/fal.ts';
import { startChat } from '../support/doubles/openai.ts';
import { beatMp3, startTtapi, ttapiError } from '../support/doubles/suno.ts';
import { freshEnvironment } from '../support/environment.ts';
import { gate } from '../support/gate.ts';
import { coloursAt } from '../support/picture.ts';

const [chat, suno, fal] = [await startChat(), await startTtapi(), await startFal()];
const prices = join(temporaryFolder(), 'prices.json');
writeFileSync(
  prices,
  JSON.stringify({ 'openai.text': 0, 'suno.song': 1, 'fal.image': 10, 'fal.clipSecond': 0 }),
);
const PROVIDERS = {
  ...chat.env,
  ...suno.env,
  ...fal.env,
  BACKLINE_MUSIC_PER_MINUTE: '1000000',
  BACKLINE_PRICES: prices,
};
const BRIEF = {
  idea: 'a synthwave song about night trains',
  lyrics: 'one\ntwo\nthree',
  duration: 14,
  aspect: '1:1',
};
/** The model's double names two characters and two settings, and each line is a scene. */
const [REFERENCES, SCENES] = [4, 3];

function resetAll() {
  for (const double of [chat, suno, fal]) double.reset();
}
beforeEach(resetAll);

const clips = () => fal.submits.filter(({ model }) => model.includes('kling'));
const paid = () => [chat.requests.length, suno.submits.length, fal.submits.length];
const answer = (agent, { id }, words) => agent.result('tasks/send', message([text(words)], id));

/** Once all the first orders have arrived, so that none is still on its way when the next test begins. */
function rejectTheKey() {
  fal.always = async () => {
    await vi.waitUntil(() => fal.requests.length >= REFERENCES, { timeout: 60_000 });
    return falError(401, 'Invalid key');
  };
}

/** Every frame shows the clip that was ordered for its scene. */
async function expectEveryScene(task) {
  const { scenes, measured } = reportOf(task);
  const colours = coloursAt(await download(task, 'video.mp4'));
  expect(colours).toHaveLength(measured.frames);
  expect(Math.abs(measured.videoSeconds - measured.audioSeconds)).toBeLessThan(1 / 24);
  const isOf = ({ colour }, seen) => colour.every((level, index) => Math.abs(level - seen[index]) < 25);
  expect(colours.map((seen) => clips().find((clip) => isOf(clip, seen))?.body.prompt)).toEqual(
    colours.map(
      (_, frame) => `prompts ${scenes.findLast(({ start }) => Math.round(start * 24) <= frame).number}`,
    ),
  );
}

describe('on one server', async () => {
  const { orchestrator } = await serve(await freshEnvironment(PROVIDERS));

  it('states its cost, films every scene, and streams each part as it is ready', async () => {
    const params = message([data(BRIEF)]);
    const events = await collect(await orchestrator.stream('tasks/sendSubscribe', params));
    await expectEveryScene(await orchestrator.settled(params.id));
    expect(paid()).toEqual([6, 1, REFERENCES + 2 * SCENES]);

    const said = events.map(({ event }) => event.artifact?.name ?? statusText(event) ?? '');
    const inOrder = [
      /^Song and script: up to 7 provider calls/,
      /^Writing the song/,
      /^song.mp3/,
      /^script$/,
      /up to 17 provider calls .*\$71\.00/,
      /^Drawing/,
      /^keyframe-3$/,
      /^Animating: clip 3 of 3/,
      /^clip-3$/,
      /^Assembling/,
      /^video.mp4/,
    ];
    const places = inOrder.map((pattern) => said.findIndex((line) => pattern.test(line)));
    expect(places, said.join('\n')).not.toContain(-1);
    expect(places).toEqual(places.toSorted((a, b) => a - b));
    const keyframes = fal.submits.filter(({ model }) => model.endsWith('/edit'));
    expect(keyframes.map(({ body }) => body.image_urls.length)).toEqual([3, 3, 3]);
  });

  it('rides out rate limits and a failed poll, and fills the slots of short clips', async () => {
    fal.clipShare = 0.5;
    fal.next.push({ ...falError(429, 'Too many requests'), headers: { 'retry-after': '1' } });
    suno.next.push(ttapiError('Too many requests', 429), () => undefined, { status: 503 });
    const task = await orchestrator.send(BRIEF);
    await expectEveryScene(task);
    expect(reportOf(task).warnings.join()).toMatch(/clip 1 of 3: fal gave a clip of only/);
    // Suno saw the order that it refused, and the one that it took.
    expect(paid()).toEqual([6, 2, REFERENCES + 2 * SCENES]);
  });

  it.each([
    [
      'an error inside a 200',
      () => suno.next.push(ttapiError('Insufficient balance')),
      /Insufficient balance/,
    ],
    ['dead links', () => Object.assign(suno.files, [{ status: 404 }, { status: 404 }]), /404/],
    [
      'bytes that are no media',
      () => Object.assign(suno.files, [{ body: '<html>' }, { body: '<html>' }]),
      /audio/,
    ],
    ['a rejected key', rejectTheKey, /FAL_KEY/],
  ])('fails on %s, naming the cause', async (_, arrange, cause) => {
    arrange();
    const task = await orchestrator.send(BRIEF);
    expect([task.status.state, statusText(task)]).toEqual(['failed', expect.stringMatching(cause)]);
    expect(clips()).toEqual([]);
  });

  it('fails with the one failed scene, keeps the rest, and pays only for what is missing or changed', async () => {
    fal.failWhen = ({ prompt, duration }) => duration && prompt === 'prompts 2';
    const failed = await orchestrator.send(BRIEF);
    expect([failed.status.state, statusText(failed)]).toEqual([
      'failed',
      expect.stringMatching(/^clip 2 of 3: .*flagged/),
    ]);
    expect(failed.artifacts.map(({ name }) => name)).toEqual(
      expect.arrayContaining(['song.mp3', 'script', 'keyframe-2']),
    );

    fal.failWhen = undefined;
    const retried = await orchestrator.send({ revise: failed.id });
    expect(reportOf(retried).passed).toBe(true);
    expect(paid()).toEqual([6, 1, REFERENCES + 2 * SCENES + 1]);

    resetAll();
    const revised = await orchestrator.send({ revise: retried.id, scenes: { 3: 'a red train in the snow' } });
    expect(reportOf(revised).passed).toBe(true);
    expect(paid()).toEqual([0, 0, 2]);
    for (const { body } of fal.submits) expect(body.prompt).toContain('a red train in the snow');

    const mistyped = await orchestrator.send({ revise: revised.id, scenes: { 4: 'a fourth scene' } });
    expect(statusText(mistyped)).toContain('there is no scene 4');
    expect(reportOf(await orchestrator.send({ revise: mistyped.id, scenes: { 4: '' } })).passed).toBe(true);
    expect(paid()).toEqual([0, 0, 2]);
  });

  it.each([[{ maxCost: '$70' }], [{ approve: true }]])(
    'with %j, stops at the storyboard until it is approved',
    async (fields) => {
      const asking = await orchestrator.send({ ...BRIEF, ...fields });
      expect([asking.status.state, statusText(asking)]).toEqual([
        'input-required',
        expect.stringContaining('$71.00'),
      ]);
      expect(dataOf(asking, 'script').scenes).toHaveLength(SCENES);
      expect((await answer(orchestrator, asking, 'no')).status.state).toMatch(/failed|rejected/);
      expect(paid()).toEqual([6, 1, 0]);

      const again = await orchestrator.send({ revise: asking.id });
      expect(again.status.state).toBe('input-required');
      fal.hold = true;
      await collect(
        await orchestrator.stream('tasks/sendSubscribe', message([text('Yes')], again.id)),
        () => true,
      );
      await expect.poll(paid).toEqual([6, 1, REFERENCES]);

      await orchestrator.result('tasks/cancel', { id: again.id });
      await expect.poll(() => fal.cancels.toSorted()).toEqual(fal.submits.map(({ id }) => id).toSorted());
      expect(paid()).toEqual([6, 1, REFERENCES]);
    },
  );

  it('spends nothing when the song alone is past maxCost', async () => {
    const asking = await orchestrator.send({ ...BRIEF, maxCost: 0.5 });
    expect([asking.status.state, statusText(asking)]).toEqual([
      'input-required',
      expect.stringContaining('$1.00'),
    ]);
    expect(paid()).toEqual([0, 0, 0]);

    // The command line answers by revising, and each yes must get further than the last.
    const storyboard = await orchestrator.send({ revise: asking.id, approvedSong: true });
    expect(statusText(storyboard)).toContain('The storyboard is ready');
    rejectTheKey();
    expect(statusText(await orchestrator.send({ revise: storyboard.id, approved: true }))).toContain(
      'FAL_KEY',
    );
  });
});

describe('with its agents on other servers', async () => {
  const key = 'remote-agents-key-0123456789';
  const remote = await serve(await freshEnvironment({ ...PROVIDERS, SERVICE_API_KEYS: key }));
  const urls = {
    AGENT_URL_SONG: remote.song.url,
    AGENT_URL_SCRIPT: remote.script.url,
    AGENT_URL_VISUAL: remote.visual.url,
  };
  const server = await serve(await freshEnvironment({ ...urls, AGENT_API_KEY: key }));
  const { orchestrator } = server;

  it('films every scene there, and keeps its own copies', async () => {
    const task = await orchestrator.send(BRIEF);
    await expectEveryScene(task);
    expect(paid()).toEqual([6, 1, REFERENCES + 2 * SCENES]);
    expect(reportOf(task).providers).toMatchObject({ music: 'suno', script: 'openai', clips: 'fal' });
    expect(JSON.stringify(task.artifacts)).not.toContain(remote.url);
    expect(server.stdout).not.toContain(key);
  });

  it("fails with a child's reason", async () => {
    suno.next.push(ttapiError('Insufficient balance'));
    expect(statusText(await orchestrator.send(BRIEF))).toMatch(
      /The song agent at .* failed: .*Insufficient balance/,
    );
  });

  it("cancels every child, and they their providers' jobs", async () => {
    fal.hold = true;
    const id = await orchestrator.start(BRIEF);
    await expect.poll(() => fal.submits.length).toBe(REFERENCES);
    await orchestrator.result('tasks/cancel', { id });
    await expect.poll(() => fal.cancels.toSorted()).toEqual(fal.submits.map((job) => job.id).toSorted());
  });
});

it("takes its song from an agent in Nevermined's dialect, and finds the beats itself", async () => {
  const theirs = await startDouble(({ path }) => {
    const parts = [
      { type: 'audio', audioUrl: `${theirs.url}/a.mp3` },
      { type: 'data', data: { title: 'Beacon', lyrics: 'The sea', tags: ['waltz'], duration: 88 } },
    ];
    const replies = {
      '/.well-known/agent.json': { json: { name: 'Song agent', url: theirs.url } },
      '/tasks/send': {
        json: { jsonrpc: '2.0', id: 1, result: { id: 't1', status: { state: 'submitted' } } },
      },
      '/tasks/t1': { json: { id: 't1', status: { state: 'completed' }, artifacts: [{ index: 0, parts }] } },
      '/a.mp3': { body: beatMp3(12) },
    };
    return replies[path] ?? { status: 404 };
  });
  const { orchestrator } = await serve(await freshEnvironment({ AGENT_URL_SONG: theirs.url }));
  const asking = await orchestrator.send({ idea: 'a waltz about lighthouses', approve: true });
  expect(asking.status.state, statusText(asking)).toBe('input-required');
  expect(dataOf(asking, 'script')).toMatchObject({ title: 'Beacon', duration: expect.closeTo(12, 0) });
  const [sent] = theirs.requests.filter(({ path }) => path === '/tasks/send');
  expect(sent.body.params.message.parts[0].text).toBe('a waltz about lighthouses');
});

it("keeps within a provider's limits, at once and over time", async () => {
  const limits = {
    BACKLINE_PICTURE_CONCURRENCY: '2',
    BACKLINE_PICTURE_PER_MINUTE: '18',
    BACKLINE_POLL_SECONDS: '600',
  };
  const { visual } = await serve(await freshEnvironment({ ...fal.env, ...limits }));
  const held = gate();
  fal.always = held.wait;
  for (const seed of [1, 2, 3, 4]) await visual.start({ prompt: 'a lighthouse', seed });
  const waiting = async () =>
    (await visual.result('ListTasks', { status: 'TASK_STATE_WORKING' })).tasks.length;
  await expect.poll(async () => [await waiting(), fal.requests.length]).toEqual([4, 2]);
  const openedAt = Date.now();
  held.open();

  await expect.poll(() => fal.submits.length).toBe(4);
  const [first, , third, fourth] = fal.requests.map(({ at }) => at);
  expect(third).toBeGreaterThanOrEqual(openedAt);
  // Three runs to a window of ten seconds, which opened a little before the first request arrived.
  expect(fourth - first).toBeGreaterThan(5000);
});

import { composeBed, makeClip, makeSong, TransientError } from '@backline/contracts';
import { describe, expect, it } from 'vitest';
import { file, reportOf, statusText } from '../support/a2a.ts';
import { serve } from '../support/backline.ts';
import { startAceStep } from '../support/doubles/ace-step.ts';
import { plainImage, startFal } from '../support/doubles/fal.ts';
import { startPiApi } from '../support/doubles/piapi.ts';
import { cluster, freshEnvironment } from '../support/environment.ts';
import { stepRunner } from '../support/steps.ts';

const SONG = { title: 'Beacon', tags: ['waltz', 'calm'], lyrics: '[Verse]\nRow, row', seconds: 12 };

it("a video has ACE-Step's song, fal's pictures and PiAPI's clips", async () => {
  const [ace, fal, piapi] = [await startAceStep(), await startFal(), await startPiApi()];
  const { orchestrator } = await serve(await freshEnvironment({ ...ace.env, ...fal.env, ...piapi.env }));
  const { providers, song, spend, estimate, passed } = reportOf(
    await orchestrator.send({ idea: 'night trains', lyrics: 'one\ntwo', duration: 10, aspect: '1:1' }),
  );
  expect([providers, song.sung, passed]).toMatchObject([
    { music: 'ace-step', images: 'fal', clips: 'piapi' },
    true,
    true,
  ]);
  const billed =
    fal.submits.length * 0.05 + piapi.submits.reduce((sum, { input }) => sum + input.duration * 0.052, 0);
  expect([spend.dollars, estimate.dollars]).toEqual([expect.closeTo(billed, 5), expect.closeTo(billed, 2)]);
});

describe('ACE-Step', () => {
  it('is asked for the words, or for an instrumental of at least its shortest length', async () => {
    const ace = await startAceStep();
    const { run } = stepRunner(ace.env);
    expect((await run(makeSong, SONG)).takes).toHaveLength(1);
    await run(composeBed, { seconds: 6, sampleRate: 44_100, tone: 'calm', seed: 'Acme' });
    expect(ace.submits).toMatchObject([
      { prompt: 'waltz, calm', lyrics: SONG.lyrics, audio_duration: 12 },
      { lyrics: '[Instrumental]', audio_duration: 10 },
    ]);
  });

  it("gives a failed job's cause, and orders again after its server has forgotten one", async () => {
    const ace = await startAceStep();
    const { run } = stepRunner(ace.env);
    ace.failWith = `Traceback:\n${'  File "/srv/job.py", line 1\n'.repeat(40)}RuntimeError: CUDA out of memory\n`;
    await expect(run(makeSong, SONG)).rejects.toThrow('CUDA out of memory');
    ace.failWith = undefined;
    const notes = {};
    ace.next.push(
      () => undefined,
      () => ace.jobs.clear(),
    );
    await expect(run(makeSong, SONG, { notes })).rejects.toThrow('no longer knows the job');
    expect([(await run(makeSong, SONG, { notes })).provider, ace.submits.length]).toEqual(['ace-step', 3]);
  });
});

describe('PiAPI', () => {
  async function started() {
    const piapi = await startPiApi();
    const { run, store } = stepRunner(piapi.env);
    const animate = (options, side = 400) => {
      const image = store(plainImage([90, 90, 200], side, side));
      return run(makeClip, { prompt: 'waves', aspect: '1:1', image, seconds: 6, seed: 1 }, options);
    };
    return { piapi, animate };
  }

  it('rides out a failed poll, and orders once', async () => {
    const { piapi, animate } = await started();
    piapi.next.push(
      () => undefined,
      () => undefined,
      { status: 503 },
    );
    expect(await animate()).toMatchObject({ provider: 'piapi', seconds: 10 });
    expect(piapi.submits).toMatchObject([{ input: { duration: 10, version: '1.6', mode: 'std' } }]);
  });

  it('orders again after the service has forgotten a job', async () => {
    const { piapi, animate } = await started();
    const notes = {};
    piapi.next.push(undefined, undefined, {
      status: 400,
      json: { code: 400, message: 'failed to find task' },
    });
    await expect(animate({ notes })).rejects.toThrow('no longer knows the job');
    expect([(await animate({ notes })).provider, piapi.submits.length]).toEqual(['piapi', 2]);
  });

  it.each([
    [{ failWith: 'sensitive content' }, 400, /could not make it: sensitive content/],
    [{ isBroke: true }, 400, /out of quota or credit/],
    [{ mayUpload: false }, 400, /may not upload one.*BACKLINE_PUBLIC_URL/],
    [{}, 300, /over 300 pixels/],
  ])('with %j and a frame of %d pixels fails for good, and says why', async (state, side, expected) => {
    const { piapi, animate } = await started();
    Object.assign(piapi, state);
    const error = await animate({}, side).catch((thrown) => thrown);
    expect([error.message, error instanceof TransientError]).toEqual([
      expect.stringMatching(expected),
      false,
    ]);
  });

  it.skipIf(cluster)('that may not upload is given a link of our own', async () => {
    const piapi = Object.assign(await startPiApi(), { mayUpload: false });
    const { visual } = await serve(
      await freshEnvironment({ ...piapi.env, BACKLINE_PUBLIC_URL: 'https://radio.example' }),
    );
    const task = await visual.send(
      { prompt: 'waves', taskType: 'text2video' },
      file('image', plainImage([90, 90, 200], 400, 400), 'a.png'),
    );
    expect([statusText(task), piapi.submits[0].input.image_url]).toEqual([
      expect.stringContaining('by piapi'),
      expect.stringMatching(/^https:\/\/radio\.example\/media\/.*signature=/),
    ]);
  });
});

import { importRead } from '@backline/contracts';
import { describe, expect, it } from 'vitest';
import { reportOf, statusText } from '../support/a2a.ts';
import { backline, serve } from '../support/backline.ts';
import { startFal } from '../support/doubles/fal.ts';
import { beatMp3, startTtapi } from '../support/doubles/suno.ts';
import { freshEnvironment } from '../support/environment.ts';
import { otherFfmpeg } from '../support/ffmpeg-wrapper.ts';
import { stepRunner } from '../support/steps.ts';

const VIDEO = {
  idea: 'night trains',
  title: 'Trains',
  tags: ['pop'],
  lyrics: 'one\ntwo',
  duration: 10,
  aspect: '1:1',
};
const NO_LIBASS = { lacks: ['ass'], refuses: 'ass=', complaint: "No such filter: 'ass'" };

async function serveWith(settings) {
  const [suno, fal] = [await startTtapi(), await startFal()];
  const env = await freshEnvironment({ ...suno.env, ...fal.env, ...settings });
  return { ...(await serve(env)), suno, fal, env };
}

// The stand-ins are shell scripts.
describe.skipIf(process.platform === 'win32')('an FFmpeg', () => {
  it('of version 9, which has no -vsync, makes a video', async () => {
    const { path } = otherFfmpeg({
      isVersion9: true,
      refuses: '-vsync',
      complaint: "Unrecognized option 'vsync'.",
    });
    const { orchestrator } = await serveWith({ FFMPEG_PATH: path });
    expect(reportOf(await orchestrator.send(VIDEO)).passed).toBe(true);
  });

  it('with no libass leaves burnt captions to the packaged one, and `doctor` says so', async () => {
    const { orchestrator, env } = await serveWith({ PATH: otherFfmpeg(NO_LIBASS).PATH });
    expect(reportOf(await orchestrator.send({ ...VIDEO, burnCaptions: true })).passed).toBe(true);
    expect((await backline(['doctor'], env)).stdout).toMatch(
      /✓ +ffmpeg +system, .*; for burnt captions, packaged, .*2018/,
    );
  });

  it('that the operator named, and that cannot do the job, fails it before anything is bought', async () => {
    const { orchestrator, suno, fal } = await serveWith({ FFMPEG_PATH: otherFfmpeg(NO_LIBASS).path });
    const task = await orchestrator.send({ ...VIDEO, burnCaptions: true });
    expect([statusText(task), suno.requests, fal.requests]).toEqual([
      expect.stringMatching(/cannot make burnt captions: .* lacks the filter ass\. Unset FFMPEG_PATH/),
      [],
      [],
    ]);
  });

  it('that is stripped fails `doctor`, and starts no server', async () => {
    const env = await freshEnvironment({ FFMPEG_PATH: otherFfmpeg({ lacks: ['atempo', 'ebur128'] }).path });
    const [doctor, server] = [await backline(['doctor'], env), await backline(['serve', '--port', '0'], env)];
    for (const said of [doctor.stdout, server.stderr])
      expect(said).toContain('lacks the filter atempo, the filter ebur128');
    expect([doctor.code, server.code]).toEqual([1, 1]);
  });

  it.each([
    ["Unrecognized option 'fs'.", /cannot run Backline's command \(Unrecognized option/],
    ['x.f32: No space left on device', /FFmpeg failed: .*No space left/],
  ])('that says %j does not blame the file', async (complaint, expected) => {
    const { run, store } = stepRunner({ FFMPEG_PATH: otherFfmpeg({ refuses: '-fs', complaint }).path });
    await expect(run(importRead, { file: store(beatMp3(3)) })).rejects.toThrow(expected);
  });
});

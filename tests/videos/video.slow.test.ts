import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { agentAt, collect, data, download, message, reportOf, statusText, text } from '../support/a2a.ts';
import { backline, serve } from '../support/backline.ts';
import { temporaryFolder } from '../support/cleanup.ts';
import { beatMp3, DOUBLE_BPM } from '../support/doubles/suno.ts';
import { freshEnvironment } from '../support/environment.ts';
import { decode, statedSeconds } from '../support/picture.ts';

const FRAME = 1 / 24;
const PIXELS = 32 * 18;

function thumbnails(video) {
  const raw = decode(video, ['-vf', 'scale=32:18:flags=area', '-pix_fmt', 'gray', '-f', 'rawvideo']);
  return Array.from({ length: raw.length / PIXELS }, (_, frame) =>
    raw.subarray(frame * PIXELS, (frame + 1) * PIXELS),
  );
}
const distance = (a, b) => a.reduce((sum, level, pixel) => sum + Math.abs(level - b[pixel]), 0) / PIXELS;

it('makes a music video with one command and no keys', { timeout: 300_000 }, async () => {
  const run = await backline(
    ['video', 'a synthwave song about night trains', '--duration', '20', '--out', 'made'],
    await freshEnvironment(),
  );
  expect(run.code, run.stderr).toBe(0);
  const read = (name) => readFileSync(join(run.cwd, 'made', name));
  expect(readdirSync(join(run.cwd, 'made')).sort()).toEqual([
    'captions.vtt',
    'poster.jpg',
    'report.json',
    'script.json',
    'script.md',
    'song.mp3',
    'video.mp4',
  ]);
  const { scenes } = JSON.parse(read('script.json'));
  expect(run.stderr).toContain(`clip ${scenes.length} of ${scenes.length}`);
  expect(run.stderr).toContain('0 provider calls');

  const [picture, sound] = statedSeconds(read('video.mp4'));
  expect(Math.abs(picture - sound)).toBeLessThan(FRAME);
  expect(Math.abs(picture - 20)).toBeLessThan(FRAME);
  const frames = thumbnails(read('video.mp4'));
  const cuts = frames.flatMap((frame, index) =>
    index > 0 && distance(frame, frames[index - 1]) > 2 ? [index] : [],
  );
  expect(cuts).toEqual(scenes.slice(1).map(({ start }) => Math.round(start / FRAME)));
  expect(String(read('captions.vtt'))).toMatch(/^WEBVTT.*-->.*Night trains/s);
});

it("uses the user's own track, cutting on its beats, with captions from LRC", {
  timeout: 300_000,
}, async () => {
  const folder = temporaryFolder();
  writeFileSync(join(folder, 'My Tune.mp3'), beatMp3(12));
  writeFileSync(
    join(folder, 'words.lrc'),
    Buffer.from("\ufeff[00:02.00]Don't wait: 50% off\r\n[00:06.00]Zoë & the sea\r\n", 'utf16le'),
  );
  const args = [
    '--song',
    'My Tune.mp3',
    '--lyrics-file',
    'words.lrc',
    '--aspect',
    '1:1',
    '--out',
    '.',
    '--json',
  ];
  const run = await backline(['video', ...args], await freshEnvironment(), folder);
  expect(run.code, run.stdout).toBe(0);
  const report = JSON.parse(run.stdout);
  expect(report).toMatchObject({
    title: 'My Tune',
    passed: true,
    providers: { music: 'upload' },
    measured: { width: 720, height: 720 },
  });
  for (const { start } of report.scenes) {
    const beat = (start * DOUBLE_BPM) / 60;
    expect(beat).toBeCloseTo(Math.round(beat), 0.7);
  }
  expect(readFileSync(join(folder, 'captions.vtt'), 'utf8')).toContain(
    "00:00:02.000 --> 00:00:06.000\nDon't wait: 50% off",
  );
});

describe('the root', async () => {
  const server = await serve(await freshEnvironment());
  const root = agentAt(server.url);

  it.each([
    ['a 6 second ad for Acme: half price on Friday', {}, 'ad.mp3'],
    ['a waltz about lighthouses', { duration: 10 }, 'song.mp3'],
    ['a storyboard about a lighthouse keeper', {}, 'script'],
    ['a picture of a lighthouse at dusk', {}, 'image'],
  ])('routes "%s" to the agent that fits', async (words, fields, made) => {
    const task = await root.result('tasks/send', message([text(words), data(fields)]));
    expect(task.artifacts[0]?.name, statusText(task)).toBe(made);
  });

  it('stays in front of a routed task: its answer, its revision and its listing', async () => {
    const asking = await root.send({ copy: 'Half price on Friday.', duration: 6, music: 'none' });
    const answered = await root.result('tasks/send', message([text('Acme')], asking.id));
    expect(reportOf(answered).business).toBe('Acme');
    expect(reportOf(await root.send({ revise: asking.id, tone: 'calm' })).business).toBe('Acme');
    for (const agent of [root, server.ad]) {
      const { tasks } = await agent.result('ListTasks', {});
      expect(tasks.map(({ id }) => id)).toContain(asking.id);
    }
    expect((await server.song.result('ListTasks', {})).tasks.map(({ id }) => id)).not.toContain(asking.id);
  });

  it('has a visual agent that animates a prompt alone', async () => {
    const stream = await server.visual.stream(
      'tasks/sendSubscribe',
      message([text('a lighthouse at dusk'), data({ taskType: 'text2video', duration: 1, aspect: '9:16' })]),
    );
    const task = await server.visual.settled((await collect(stream))[0].event.id);
    expect(reportOf(task)).toMatchObject({ width: 720, height: 1280, provider: 'offline' });
    expect(thumbnails(await download(task, 'clip')).length).toBeGreaterThanOrEqual(24);
  });
});

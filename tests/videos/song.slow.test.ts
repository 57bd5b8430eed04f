import { readLrc } from '@backline/lyrics';
import { beforeEach, describe, expect, it } from 'vitest';
import { collect, data, download, message, message03, reportOf, statusText, text } from '../support/a2a.ts';
import { serve } from '../support/backline.ts';
import { DROP } from '../support/doubles/double.ts';
import { startChat } from '../support/doubles/openai.ts';
import { DOUBLE_BPM, startSunoapi } from '../support/doubles/suno.ts';
import { freshEnvironment } from '../support/environment.ts';
import { gate } from '../support/gate.ts';
import { listen } from '../support/meter.ts';

const [chat, suno] = [await startChat(), await startSunoapi()];
const PROVIDERS = { ...chat.env, ...suno.env, BACKLINE_MUSIC_PER_MINUTE: '1000000' };
const LYRICS = "[Verse]\nDon't wait:  50% off\nthe sea, Zoë\n\n[Chorus]\nhold the LINE";
const WORDS = { title: 'Beacon', tags: ['waltz'], lyrics: LYRICS, duration: 12 };
beforeEach(() => {
  chat.reset();
  suno.reset();
});

it('with no keys, asks about a thin idea, then delivers an unsung song of the asked length', async () => {
  const { song } = await serve(await freshEnvironment());
  const asking = await song.send({ idea: 'trains', duration: 20 });
  expect([asking.status.state, statusText(asking)]).toEqual([
    'input-required',
    expect.stringContaining('be about'),
  ]);

  const task = await song.result(
    'tasks/send',
    message([text('a synthwave song about night trains')], asking.id),
  );
  const report = reportOf(task);
  expect(report).toMatchObject({ title: 'Night Trains', tags: ['synthwave'], sung: false });
  expect(statusText(task)).toContain('It is unsung');
  const { samples, sampleRate } = listen(await download(task, 'song.mp3'));
  expect(samples / sampleRate).toBeCloseTo(20, 1);
  expect(report.duration).toBeCloseTo(samples / sampleRate, 2);
  expect(60 / (report.beats[9] - report.beats[8]) / report.tempo).toBeCloseTo(1, 1);
  expect([report.sections[0].start, report.sections.at(-1).end]).toEqual([0, report.duration]);
  const timed = readLrc(String(await download(task, 'song.lrc')), 20);
  expect(timed.map((line) => line.text)).toEqual(
    report.lyrics.split('\n').filter((line) => /^\w/.test(line)),
  );
});

describe('with providers', async () => {
  const server = await serve(await freshEnvironment({ ...PROVIDERS, BACKLINE_LOG_LEVEL: 'debug' }));
  const { song, ad } = server;

  it("has the model write only what is missing, and keeps the user's lyrics as typed", async () => {
    const task = await song.send({ ...WORDS, title: undefined, idea: 'a waltz about lighthouses' });
    const [{ body }] = chat.requests;
    expect(Object.keys(body.response_format.json_schema.schema.properties)).toEqual(['title']);
    expect(suno.submits.map((submit) => submit.body.prompt)).toEqual([LYRICS]);
    expect(reportOf(task)).toMatchObject({
      title: 'title',
      lyrics: LYRICS,
      sung: true,
      providers: { text: 'openai', music: 'suno' },
    });
  });

  it('calls no model when nothing is missing, and keeps every take, measured', async () => {
    const task = await song.send(WORDS);
    expect(chat.requests).toEqual([]);
    const { takes, tempo, lines } = reportOf(task);
    expect(takes.map(({ duration }) => Math.round(duration))).toEqual([12, 14]);
    expect(tempo / DOUBLE_BPM).toBeCloseTo(1, 1);
    expect(lines).toHaveLength(3);
    for (const name of ['song.mp3', 'song-2.mp3'])
      expect(listen(await download(task, name)).samples).toBeGreaterThan(0);
    expect(JSON.stringify(task)).not.toContain(suno.url);
  });

  it('has the model write a title that a revision empties', async () => {
    const { id } = await song.send(WORDS);
    expect(reportOf(await song.send({ revise: id, title: '' }))).toMatchObject({
      title: 'title',
      lyrics: LYRICS,
    });
  });

  it('makes an instrumental of the length that its text asks for', async () => {
    const task = await song.result('tasks/send', message([text('a 12 second instrumental jazz tune')]));
    expect(reportOf(task)).toMatchObject({ lyrics: '', sung: false });
    expect(suno.submits.map(({ body }) => [body.instrumental, body.duration])).toEqual([[true, 12]]);
  });

  it('refuses LRC for a song that does not exist yet', async () => {
    const { error } = await song.call('tasks/send', message([data({ lyrics: '[00:01.00]Hello there' })]));
    expect(error.message).toContain('has LRC time stamps');
  });

  it('does not send a dropped order again, until the task is retried', async () => {
    suno.next.push(DROP);
    const failed = await song.send(WORDS);
    expect([failed.status.state, statusText(failed)]).toEqual([
      'failed',
      expect.stringContaining('was not sent again'),
    ]);
    expect(suno.submits).toHaveLength(1);
    expect(reportOf(await song.send({ revise: failed.id })).sung).toBe(true);
    expect(suno.submits).toHaveLength(2);
  });

  it('waits for the receipt of an order that was on its way, rather than pay for it again', async () => {
    const held = gate();
    suno.next.push(held.wait);
    const id = await song.start(WORDS);
    await expect.poll(() => held.reached).toBe(true);
    await song.result('tasks/cancel', { id });
    const retry = await song.start({ revise: id });
    await expect
      .poll(() => server.logs().filter((line) => line.taskId === retry && line.msg === 'step waits'))
      .not.toEqual([]);
    held.open();
    expect(reportOf(await song.settled(retry)).sung).toBe(true);
    expect(suno.submits).toHaveLength(1);
  });

  it("supplies an ad's bed", async () => {
    const report = reportOf(await ad.send({ business: 'Acme', copy: 'Half price on Friday.', duration: 6 }));
    expect(report).toMatchObject({ passed: true, providers: { music: 'suno' } });
    expect(suno.submits.map(({ body }) => body.instrumental)).toEqual([true]);
  });
});

it('orders once in all when killed while Suno is working', async () => {
  const env = await freshEnvironment(PROVIDERS);
  const killed = await serve(env);
  suno.hold = true;
  const id = await killed.song.start(WORDS);
  await expect.poll(() => suno.requests.length).toBeGreaterThan(2);
  await killed.kill('SIGKILL');

  suno.hold = false;
  const task = await (await serve(env)).song.settled(id);
  expect(reportOf(task).duration).toBeCloseTo(12, 0);
  expect(suno.submits).toHaveLength(1);
});

it('collects a job that outlasted its task when the task is retried, without paying again', async () => {
  const { song } = await serve(await freshEnvironment({ ...PROVIDERS, BACKLINE_JOB_SECONDS: '0.2' }));
  suno.hold = true;
  const failed = await song.send(WORDS);
  expect(statusText(failed)).toContain('has not finished within');
  suno.hold = false;
  expect(reportOf(await song.send({ revise: failed.id })).sung).toBe(true);
  expect(suno.submits).toHaveLength(1);
});

it('holds no worker slot for 500 songs that wait on a slow provider', {
  timeout: 300_000,
}, async () => {
  const oneSlot = { BACKLINE_MUSIC_CONCURRENCY: '1', BACKLINE_POLL_SECONDS: '600' };
  const { song, ad } = await serve(await freshEnvironment({ ...PROVIDERS, ...oneSlot }));
  for (let sent = 0; sent < 500; sent += 20) {
    await Promise.all(
      Array.from({ length: 20 }, () =>
        song.result('message/send', { ...message03([data(WORDS)]), configuration: { blocking: false } }),
      ),
    );
  }
  await expect.poll(() => suno.submits.length, { timeout: 240_000 }).toBe(500);

  // The one slot is free for the next step that comes.
  const stream = await ad.stream(
    'tasks/sendSubscribe',
    message([data({ business: 'Acme', copy: 'Half price.' })]),
  );
  await expect.poll(() => suno.submits.length).toBe(501);
  await collect(stream, () => true);
});

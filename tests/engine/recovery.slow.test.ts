import { chmodSync, existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import packaged from '@ffmpeg-installer/ffmpeg';
import { beforeEach, expect, it } from 'vitest';
import { collect, data, download, message, reportOf, unsigned } from '../support/a2a.ts';
import { launch, serve } from '../support/backline.ts';
import { temporaryFolder } from '../support/cleanup.ts';
import { HANG } from '../support/doubles/double.ts';
import { startChat, startOpenAiSpeech } from '../support/doubles/openai.ts';
import { cluster, freshEnvironment } from '../support/environment.ts';
import { gate } from '../support/gate.ts';
import { expectToMeet } from '../support/meter.ts';

const [chat, speech] = [await startChat(), await startOpenAiSpeech()];
const PROVIDERS = { ...chat.env, ...speech.env };
const BRIEF = { business: 'Acme', copy: 'Half price on Friday.', duration: 6, music: 'none' };
beforeEach(() => {
  chat.reset();
  speech.reset();
});

const spokenTo = (times) => expect.poll(() => speech.requests.length).toBe(times);

async function expectOneEnding(ad, id) {
  const events = await collect(await ad.stream('tasks/resubscribe', { id }));
  expect(events.map((frame) => frame.id)).toEqual(events.map((_, index) => index + 1));
  const states = events.flatMap(({ event }) => event.status?.state ?? []);
  expect(states.filter((state) => state !== 'working')).toEqual(['submitted', 'completed']);
  const finished = events
    .map(({ event }) => event.status?.message?.metadata?.step)
    .filter((step) => step?.state === 'done');
  expect(finished.map(({ name }) => name)).toEqual([
    'cast-voice',
    'write-ad-script',
    'speak',
    'check-read',
    'master-ad',
    'listen-to-ad',
  ]);
}

it('finishes a task after kill -9, redoing only the step that was cut', async () => {
  const env = await freshEnvironment(PROVIDERS);
  const killed = await serve(env);
  speech.next.push(HANG);
  const id = await killed.ad.start(BRIEF);
  await spokenTo(1);
  await killed.kill('SIGKILL');

  const { ad } = await serve(env);
  await expectOneEnding(ad, id);
  expectToMeet(await download(await ad.settled(id), 'ad.mp3'), 'streaming', 6);
  expect([chat.requests.length, speech.requests.length]).toEqual([1, 2]);
  if (!cluster) expect(readdirSync(join(env.BACKLINE_DATA, 'scratch'))).toEqual([]);
});

it('keeps an open question through kill -9', async () => {
  const env = await freshEnvironment(PROVIDERS);
  const killed = await serve(env);
  const { id } = await killed.ad.send({ ...BRIEF, business: undefined });
  await killed.kill('SIGKILL');
  const { ad } = await serve(env);
  expect(reportOf(await ad.result('tasks/send', message([data({ business: 'Acme' })], id))).business).toBe(
    'Acme',
  );
});

it('on SIGTERM ends its streams, lets a paid call finish, and exits cleanly', async () => {
  const env = await freshEnvironment(PROVIDERS);
  const stopping = await serve(env);
  const slow = gate();
  speech.next.push(slow.wait);
  const id = await stopping.ad.start(BRIEF);
  const stream = collect(await stopping.ad.stream('tasks/resubscribe', { id }));
  await spokenTo(1);
  const ended = stopping.kill('SIGTERM');
  expect((await stream).at(-1).event).toMatchObject({ status: { state: 'working' }, final: false });
  slow.open();
  expect((await ended).code).toBe(0);

  await expectOneEnding((await serve(env)).ad, id);
  expect(speech.requests).toHaveLength(1);
});

it.skipIf(process.platform === 'win32')('kills FFmpeg when its task is canceled', async () => {
  // An FFmpeg whose encoding never ends, and which leaves its process id.
  const folder = temporaryFolder();
  const [wrapper, pidFile] = [join(folder, 'ffmpeg'), join(folder, 'pid')];
  const endless = `echo $$ > "${pidFile}"; exec "${packaged.path}" -nostdin -re -f lavfi -i anullsrc -t 100 -f null -`;
  writeFileSync(
    wrapper,
    `#!/bin/sh\ncase "$*" in *libmp3lame*) ${endless};; esac\nexec "${packaged.path}" "$@"\n`,
  );
  chmodSync(wrapper, 0o755);

  const env = await freshEnvironment({ ...PROVIDERS, FFMPEG_PATH: wrapper });
  const { ad } = await serve(env);
  const id = await ad.start(BRIEF);
  await expect.poll(() => existsSync(pidFile) && readFileSync(pidFile, 'utf8')).toMatch(/^\d+\n$/);
  const isRunning = () => {
    try {
      return process.kill(Number(readFileSync(pidFile, 'utf8')), 0);
    } catch {
      return false;
    }
  };
  expect(isRunning()).toBe(true);
  await ad.result('tasks/cancel', { id });
  await expect.poll(isRunning).toBe(false);
  await expect.poll(() => readdirSync(join(env.BACKLINE_DATA, 'scratch'))).toEqual([]);
});

it.runIf(cluster)('gives one result when a worker is suspended past its lock, then resumed', async () => {
  const env = await freshEnvironment(PROVIDERS);
  const [{ ad }, sleeper] = [
    await serve(env, ['--no-workers']),
    launch(['worker', '--queues', 'speech'], env),
  ];
  await Promise.all([
    sleeper.said('working on'),
    launch(['worker', '--queues', 'agent-ad,text,render'], env).said('working on'),
  ]);
  speech.next.push(() => void sleeper.child.kill('SIGSTOP'));
  const id = await ad.start(BRIEF);
  await spokenTo(1);

  launch(['worker'], env);
  const finished = await ad.settled(id);
  sleeper.child.kill('SIGCONT');
  expect((await sleeper.kill('SIGTERM')).code).toBe(0);
  expect(unsigned(await ad.settled(id))).toEqual(unsigned(finished));
  await expectOneEnding(ad, id);
  expect(speech.requests).toHaveLength(2);
});

import { readdirSync, readFileSync, readlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { composeBed } from '@backline/contracts';
import { offload } from '@backline/media';
import { afterEach, describe, expect, it } from 'vitest';
import { temporaryFolder } from '../support/cleanup.ts';
import { stepRunner } from '../support/steps.ts';

const proc = (path) => readFileSync(`/proc/${path}`, 'utf8');
const hosts = () =>
  proc(`${process.pid}/task/${process.pid}/children`).split(' ').filter(Boolean).map(Number);

async function endHosts() {
  for (const pid of hosts()) process.kill(pid, 'SIGKILL');
  await expect.poll(hosts).toEqual([]);
}

async function say(text, { signal = new AbortController().signal, ...needs } = {}) {
  const scratch = temporaryFolder();
  writeFileSync(join(scratch, 'in'), text);
  await offload('flite', { voice: 'rms', textFile: 'in', wavFile: 'out' }, { scratch, signal }, needs);
  return readFileSync(join(scratch, 'out'));
}

describe.runIf(process.platform === 'linux')('a program', () => {
  afterEach(endHosts);

  it('runs again in the same process, with the same result and nothing left open', async () => {
    const first = await say('Two pies.');
    const [pid] = hosts();
    const open = () => readdirSync(`/proc/${pid}/fd`).length;
    const before = open();
    await say('Something else.');
    expect((await say('Two pies.')).equals(first)).toBe(true);
    expect([hosts(), open(), readlinkSync(`/proc/${pid}/cwd`)]).toEqual([[pid], before, '/']);
  });

  it('gets a new process once the last was killed, and leaves none if it ran alone', async () => {
    await say('One.');
    await endHosts();
    await say('Two.', { alone: true });
    expect(hosts()).toEqual([]);
  });

  it('has ended by the time that its cancellation is reported', async () => {
    await say('One.');
    const [pid] = hosts();
    const canceled = new AbortController();
    const outcome = say('A very long read. '.repeat(5000), { signal: canceled.signal }).catch(
      (error) => error,
    );
    await expect.poll(() => readlinkSync(`/proc/${pid}/cwd`)).not.toBe('/');
    canceled.abort(new Error('canceled'));
    expect([(await outcome).message, hosts()]).toEqual(['canceled', []]);
  });

  it('reports its own failure, and its process is not used again', async () => {
    const context = { scratch: temporaryFolder(), signal: new AbortController().signal };
    await expect(offload('listen', 'missing', context)).rejects.toThrow(/^listen failed: ENOENT/);
    expect(hosts()).toEqual([]);
  });

  it('composes the same bed whatever rate the last one had', async () => {
    const steps = stepRunner({});
    const bedAt = async (sampleRate) =>
      steps.read(
        (await steps.run(composeBed, { seconds: 6, sampleRate, tone: 'energetic', seed: 'a' })).file,
      );
    const fresh = await bedAt(48_000);
    expect((await bedAt(48_000)).equals(fresh)).toBe(true);
    await endHosts();
    await bedAt(44_100);
    expect((await bedAt(48_000)).equals(fresh)).toBe(true);
  });
});

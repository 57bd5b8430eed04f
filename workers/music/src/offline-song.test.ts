import { mkdtemp, readFile, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { peakOf } from '@backline/media/levels';
import { decodeOwnWav } from '@backline/media/wav';
import { expect, it, onTestFinished } from 'vitest';
import { composeOfflineSong } from './offline-song.ts';

it('records the asked length under the ceiling, with a chorus louder than its verse', async () => {
  const scratch = await mkdtemp(join(tmpdir(), 'song-'));
  onTestFinished(() => rm(scratch, { recursive: true }));
  const { wavPath, sections } = await composeOfflineSong(
    { title: 'Night Trains', tags: ['synthwave'], lyrics: '', seconds: 20.5 },
    { scratch, signal: new AbortController().signal },
  );
  const { channels, sampleRate } = decodeOwnWav(await readFile(wavPath));
  function levelOf(name: string): number {
    const { start = 0, end = 0 } = sections.find((section) => section.name === name) ?? {};
    const samples = channels[0]?.subarray(start * sampleRate, end * sampleRate) ?? new Float32Array();
    return 10 * Math.log10(samples.reduce((sum, sample) => sum + sample ** 2, 0) / samples.length);
  }

  expect([sampleRate, ...channels.map(({ length }) => length)]).toEqual([44_100, 904_050, 904_050]);
  expect(20 * Math.log10(Math.max(...channels.map((channel) => peakOf(channel))))).toBeLessThan(-2);
  expect(levelOf('Chorus')).toBeGreaterThan(-18);
  expect(levelOf('Chorus') - levelOf('Verse 1')).toBeGreaterThan(2);
});

import { importBed } from '@backline/contracts';
import { decodeOwnWav } from '@backline/media';
import { expect, it } from 'vitest';
import { tone, wav } from '../support/sound.ts';
import { stepRunner } from '../support/steps.ts';

const RATE = 8000;
const { run, store, read } = stepRunner({});

/** Of a sine, by how often it crosses zero in half a second. */
function hertzAt(samples, seconds) {
  const stretch = samples.subarray(seconds * RATE, (seconds + 0.5) * RATE);
  return stretch.filter((sample, i) => i > 0 && sample < 0 !== stretch[i - 1] < 0).length;
}

it.each([
  ['longer', 20, []],
  ['shorter', 2, [expect.stringContaining('looped')]],
])('ends the slot on the last note of %s music', async (_, seconds, warnings) => {
  const music = Float32Array.from([
    ...tone(300, seconds, RATE),
    ...tone(900, 1, RATE),
    ...new Float32Array(2 * RATE),
  ]);
  const bed = await run(importBed, {
    file: store(wav(music, RATE)),
    seconds: 8,
    sampleRate: RATE,
    backtime: true,
  });
  const [left] = decodeOwnWav(read(bed.file)).channels;
  expect([left.length, left[0], left.at(-1), bed.warnings]).toEqual([8 * RATE, 0, 0, warnings]);
  expect([6.4, 7.1, 7.4].map((at) => Math.round(hertzAt(left, at) / 100))).toEqual([3, 9, 9]);
});

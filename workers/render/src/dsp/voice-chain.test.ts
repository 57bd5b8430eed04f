import { expect, it } from 'vitest';
import { clearanceChecks } from '../checks.ts';
import { processVoice } from './voice-chain.ts';

const RATE = 48_000;
const LEVEL = 0.1;

/** What the chain does to a steady tone that is so far above the voice's level, in dB. */
function gainFor(hertz, above) {
  const peak = LEVEL * Math.SQRT2 * 10 ** (above / 20);
  const samples = Float32Array.from(
    { length: RATE },
    (_, i) => peak * Math.sin((2 * Math.PI * hertz * i) / RATE),
  );
  processVoice(samples, RATE, LEVEL);
  return 20 * Math.log10(Math.max(...samples.subarray(0.5 * RATE, 0.6 * RATE)) / peak);
}

it('leaves soft sounds alone, and compresses loud ones by 2.5 to 1', () => {
  expect([gainFor(210, -10), gainFor(8100, -10)]).toEqual([expect.closeTo(0, 1), expect.closeTo(0, 1)]);
  expect(gainFor(210, 10)).toBeCloseTo(-6, 0);
});

it('turns down a hiss that is as loud as a vowel, and not the vowel', () => {
  expect(gainFor(8100, 0)).toBeLessThan(-3);
  expect(gainFor(1010, 0)).toBeCloseTo(0, 0);
});

it('fails the check of a voice that is too near the music', () => {
  expect(clearanceChecks({ main: 9.9, legal: 17.2 }).map(({ passed }) => passed)).toEqual([false, true]);
  expect(clearanceChecks({})).toEqual([]);
});

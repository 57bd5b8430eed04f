import { TONES } from '@backline/contracts';
import { expect, it } from 'vitest';
import { seededRandom } from './random.ts';
import { STYLES } from './styles/index.ts';
import { fitTempo } from './tempo.ts';

const SLOTS = Array.from({ length: 5401 }, (_, hundredths) => 6 + hundredths / 100);

it.each(TONES)('fits a %s tempo to every slot', (tone) => {
  const random = seededRandom(1);
  const misses = SLOTS.filter((seconds) => {
    const { bpm, beats } = fitTempo(seconds, STYLES[tone].tempo, random);
    const ringSeconds = seconds - (beats * 60) / bpm;
    return beats < 4 || ringSeconds < 0.995 || ringSeconds > 1.505;
  });
  expect(misses).toEqual([]);
});

it('prefers whole bars, then a half bar, then any beat', () => {
  expect(fitTempo(6, [70, 110], seededRandom(1)).beats).toBe(8);
  expect(fitTempo(6, [70, 90], seededRandom(1)).beats).toBe(6);
  expect(fitTempo(6, [84, 90], seededRandom(1)).beats).toBe(7);
});

it('says so when the range is too narrow for the slot', () => {
  expect(() => fitTempo(6, [81, 83], seededRandom(1))).toThrow('Widen the range');
});

import { GeneratorTypes } from 'spessasynth_core';
import { expect, it } from 'vitest';
import { DRUMS, INSTRUMENTS } from './instruments.ts';
import { soundBank } from './sound/sound-bank.ts';

const LONGEST_STRETCH_SEMITONES = 7;

it.each(Object.entries(INSTRUMENTS))('has samples across the range of %s', (_, instrument) => {
  const { program, range, isKit = false } = instrument;
  const preset = soundBank().presets.find(
    (candidate) =>
      candidate.program === program &&
      (isKit ? candidate.isGMGSDrum : !candidate.isGMGSDrum && candidate.bankMSB === 0),
  );
  const rootsAt = (pitch: number): number[] =>
    (preset?.getVoiceParameters(pitch, 80) ?? []).map(({ generators, sample }) => {
      const overridden = generators[GeneratorTypes.overridingRootKey] ?? -1;
      return overridden >= 0 ? overridden : sample.originalKey;
    });

  const [lowest, highest] = range;
  const pitches = isKit
    ? Object.values(DRUMS)
    : Array.from({ length: highest - lowest + 1 }, (_, index) => lowest + index);
  expect(pitches.filter((pitch) => rootsAt(pitch).length === 0)).toEqual([]);
  if (isKit) return;
  expect(Math.min(...rootsAt(lowest)) - lowest).toBeLessThanOrEqual(LONGEST_STRETCH_SEMITONES);
  expect(highest - Math.max(...rootsAt(highest))).toBeLessThanOrEqual(LONGEST_STRETCH_SEMITONES);
});

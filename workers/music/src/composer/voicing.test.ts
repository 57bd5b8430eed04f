import { expect, it } from 'vitest';
import { chordOn, type Key } from './harmony.ts';
import { voiceChord } from './voicing.ts';

const C_MAJOR: Key = { tonic: 0, mode: 'major' };
const A_MINOR: Key = { tonic: 9, mode: 'minor' };

it('holds common tones and moves the others by step', () => {
  const tonic = [60, 64, 67];
  expect(voiceChord(chordOn(C_MAJOR, 4, 'triad'), 62, tonic)).toEqual([60, 65, 69]);
  expect(voiceChord(chordOn(C_MAJOR, 5, 'triad'), 62, tonic)).toEqual([59, 62, 67]);
});

it('gives a minor key a major dominant', () => {
  expect(voiceChord(chordOn(A_MINOR, 5, 'triad'), 60, [57, 60, 64])).toEqual([56, 59, 64]);
});

it('spreads a major seventh away from its root when there is room', () => {
  expect(voiceChord(chordOn(C_MAJOR, 1, 'seventh'), 64, [59, 62, 65, 67])).toEqual([60, 64, 67, 71]);
});

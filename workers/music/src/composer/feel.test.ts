import { expect, it } from 'vitest';
import { humanise, swing } from './feel.ts';
import { seededRandom } from './random.ts';

const NOTE = { start: 2, beats: 0.5, pitch: 60, velocity: 80 };

it('lengthens the first eighth of a swung beat and delays the second', () => {
  expect(swing(NOTE, 0.75)).toMatchObject({ start: 2, beats: 0.75 });
  expect(swing({ ...NOTE, start: 2.5 }, 0.75)).toMatchObject({ start: 2.75, beats: 0.25 });
});

it('varies velocity a little either way', () => {
  const random = seededRandom(1);
  const velocities = Array.from({ length: 200 }, () => humanise(NOTE, random).velocity);
  expect([Math.min(...velocities), Math.max(...velocities)]).toEqual([74, 86]);
});

import { expect, it } from 'vitest';
import { seededRandom } from '../random.ts';
import { GENRES } from './genres/index.ts';
import { type Direction, readTags } from './read-tags.ts';

function read(tags: string): Direction {
  return readTags(tags.split(','), seededRandom(1));
}

it.each([
  ['Retro-Wave', 'synthwave'],
  ['lo-fi hip hop', 'lofi'],
  ['hip-hop,jazz', 'hipHop'],
  ['pop,heavy metal', 'rock'],
  ['country,3/4', 'waltz'],
  ['piano,EDM', 'dance'],
  ['piano', 'ballad'],
  ['pop,piano', 'pop'],
  ['rocket,grapes', 'pop'],
] as const)('hears "%s" as %s', (tags, genre) => {
  expect(read(tags).genre).toBe(GENRES[genre]);
});

it('lets moods move the mode and tempo', () => {
  const modes = ['pop', 'pop,sad', 'synthwave', 'synthwave,happy'].map((tags) => read(tags).harmony.mode);
  expect(modes).toEqual(['major', 'minor', 'minor', 'major']);
  expect(read('slow').pulse.bpm).toBeLessThan(read('').pulse.bpm);
  expect(read('fast').pulse.bpm).toBeGreaterThan(read('').pulse.bpm);
});

it('keeps a stated tempo, or says why not', () => {
  expect(read('slow,140 BPM')).toMatchObject({ pulse: { bpm: 140, isExact: true }, warnings: [] });
  expect(read('900bpm').warnings).toEqual([expect.stringContaining('900 became 200')]);
});

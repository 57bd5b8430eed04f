import { expect, it } from 'vitest';
import { isThinIdea, songFieldsIn } from './song-fields.ts';

it.each([
  ['a 15 second song about trains', '15 second', undefined],
  ['Make a 2-minute vertical music video', '2-minute', '9:16'],
  ['a song about the 4 minute mile in a square', undefined, undefined],
  ['a square dance tune', undefined, undefined],
])('finds the length and shape that "%s" asks for', (text, duration, aspect) => {
  expect(songFieldsIn(text)).toEqual({ idea: text, duration, aspect });
});

it('does not take a dense script for a thin idea', () => {
  expect(['trains', '灯台の夜'].map(isThinIdea)).toEqual([true, false]);
});

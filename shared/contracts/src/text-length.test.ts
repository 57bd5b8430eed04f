import { expect, it } from 'vitest';
import { shorten } from './text-length.ts';

it('shortens between words, and never inside a character', () => {
  expect([shorten('Dr. Who rides', 13), shorten('Dr. Who rides', 12), shorten('🚂🚂🚂', 5)]).toEqual([
    'Dr. Who rides',
    'Dr. Who',
    '🚂🚂',
  ]);
});

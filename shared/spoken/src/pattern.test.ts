import { expect, it } from 'vitest';
import { matchesOf } from './pattern.ts';

it.each([/a(b)?/gu, /x*/gu, /(?<=a)/gu])('finds what matchAll finds for %s', (find) => {
  const text = 'ab🎉a xx';
  expect(matchesOf(text, find)).toEqual([...text.matchAll(find)]);
});

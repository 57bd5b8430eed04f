import { expect, it } from 'vitest';
import { countWords } from './index.ts';

it.each([
  ['nineteen ninety-nine', 3],
  ['Café Zoë — it’s open', 4],
  ['你好，世界', 2],
  ['…', 0],
])('counts %j as %i', (spoken, count) => {
  expect(countWords(spoken)).toBe(count);
});

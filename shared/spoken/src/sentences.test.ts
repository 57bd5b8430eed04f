import { expect, it } from 'vitest';
import { splitSentences } from './index.ts';

it.each([
  [['Only $19.99.', 'See Dr. Smith at 8 a.m. Friday!', 'Visit shop.example.ai.', 'Ready?']],
  [['We are at 12 N. Main St.', 'Come to St. Paul.']],
  [['He said "Go."', 'We went.']],
  [['Ends Dec. 24.', 'No. 1 in town.']],
  [['你好。', '世界！']],
])('splits at stops: %j', (sentences) => {
  expect(splitSentences(sentences.join(' '))).toEqual(sentences);
});

it.each([
  ['Big Sale\nThis Weekend', ['Big Sale', 'This Weekend']],
  ['- bread\n- soup', ['- bread', '- soup']],
  ['1. Call\n2. Save', ['1. Call', '2. Save']],
  ['Come to\nJoe’s and save\nbig today.', ['Come to Joe’s and save big today.']],
  ['See Dr.\nSmith.', ['See Dr. Smith.']],
  [' \n', []],
])('reads the line breaks of %j', (text, sentences) => {
  expect(splitSentences(text)).toEqual(sentences);
});

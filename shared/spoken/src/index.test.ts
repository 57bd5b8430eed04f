import { expect, it } from 'vitest';
import { announce, detectLanguage, findFacts, splitSentences } from './index.ts';

it.each([
  '1',
  '1,',
  '1.',
  '1-',
  '$1',
  'a.',
  'a-',
  'A',
  'A ',
  'Ab ',
  ' ',
  '\n',
  '*',
  '_',
  '[',
  '(',
  '<a ',
  '.',
  'one ',
  'a dot ',
])('stays quick on 5,000 characters of %j', (piece) => {
  const text = piece.repeat(5000 / piece.length);
  const started = performance.now();
  announce(text, { language: 'en' });
  detectLanguage(text);
  findFacts(text);
  splitSentences(text);
  expect(performance.now() - started).toBeLessThan(3000);
});

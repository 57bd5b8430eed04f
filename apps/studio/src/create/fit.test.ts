import { expect, it } from 'vitest';
import { estimateFit } from './fit.ts';

const TEMPO = { main: 1.15, legal: 1.5 };
const fitOf = (words) =>
  estimateFit({ copy: 'the sale '.repeat(50).split(' ', words).join(' '), legal: '', slot: 15 }, TEMPO);

it('counts words as they are spoken', () => {
  const { words } = estimateFit({ copy: 'Call 555-0142.', legal: 'Ends 3/31.', slot: 15 }, TEMPO);
  expect(words).toEqual({ main: 8, legal: 4 });
});

it('tells short copy from what fits, what must be hurried and what cannot fit', () => {
  expect([4, 30, 37, 60].map((words) => fitOf(words).verdict)).toEqual(['short', 'fits', 'tight', 'long']);
});

it('gives advice that is just enough', () => {
  const left = 60 - fitOf(60).difference;
  expect([fitOf(left).verdict, fitOf(left + 1).verdict]).toEqual(['tight', 'long']);
});

import { expect, it } from 'vitest';
import { flyerByRules } from './by-rules.ts';

function extracted(...lines) {
  const passages = lines.map(([size, text], index) => ({
    text,
    size,
    page: 1,
    top: index / 10,
    isUnder: true,
  }));
  return flyerByRules({ pages: 1, passages, pictured: [] }).extracted;
}

it.each([
  ['Blue Heron', ['BIG WEEKEND', 'Blue Heron', 'blueheron.example']],
  ['Okafor Motors', ['Tune Up', 'Ring Okafor Motors or see www.okaformotors.example']],
  ["Rosa's Kitchen", ['Taco Night', "Rosa's Kitchen"]],
  ['Blue Heron', ['Big Weekend', '© 2027 Blue Heron LLC. All rights reserved.']],
  [null, ["MOTHER'S DAY BRUNCH", 'Book early']],
  [null, ['Taste The Difference', 'facebook.com/tasty']],
  [null, ['Quay Bakery', 'Mill Cafe']],
])('finds the business %j in %j', (business, [title, ...rest]) => {
  expect(extracted([40, title], ...rest.map((text) => [12, text])).business).toBe(business);
});

it('takes terms in any size for legal text, and leaves a small address in the copy', () => {
  const lines = [
    [40, '50% OFF*'],
    [14, 'all loaves'],
    [14, 'Come early. Limit one per customer.'],
    [8, '12 Quay Street'],
    [8, '*Not on Sundays'],
  ];
  expect(extracted(...lines)).toMatchObject({
    copy: '50% OFF all loaves.\nCome early.\n12 Quay Street.',
    legal: 'Limit one per customer. Not on Sundays.',
  });
});

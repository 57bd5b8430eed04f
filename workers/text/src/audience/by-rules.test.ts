import { customerProfile } from '@backline/contracts';
import { expect, it } from 'vitest';
import { audienceByRules } from './by-rules.ts';
import { GROUPS } from './groups.ts';

it.each([
  [
    'coffee delivery for students, opening in March in New York',
    3,
    ['Students', 'Working commuters', 'Food lovers'],
    'New York',
  ],
  ['coffee delivery for students', 1, ['Students'], 'Not known'],
  ['a café', 3, ['Working commuters'], 'Not known'],
])('sketches "%s"', (idea, most, labels, location) => {
  const { profiles, warnings } = audienceByRules({ idea, most });
  expect(profiles).toMatchObject(labels.map((label) => ({ label, location })));
  expect(warnings).toEqual([expect.stringContaining('stock sketches')]);
});

it('says when it knows nothing of a business', () => {
  expect(audienceByRules({ idea: 'orbital debris removal', most: 3 })).toMatchObject({
    profiles: [{ label: 'Local listeners' }],
    warnings: [expect.stringContaining('needs a model')],
  });
});

it.each(GROUPS.map(({ sketch }) => sketch))('has a valid sketch of $label', (sketch) => {
  expect(customerProfile.partial().parse(sketch)).toEqual(sketch);
});

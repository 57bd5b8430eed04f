import { expect, it } from 'vitest';
import { faultsOf } from './check-script.ts';

const BRIEF = {
  business: "Joe's Pizza, Inc.",
  copy: 'Two large pies for $19.99, Fri only, at 12 Main St. Call 555-0142 or visit joespizza.example.',
  legal: 'Ends 3/31.',
  language: 'en',
};

it.each([
  "Hungry? Joe's Pizza has two large pies for just $19.99! Don't wait: Call 555-0142.",
  "It's HUGE. Joe’s Pizza, 12 Main Street, this Friday, until March 31. I'd hurry.",
  'Joe\'s Pizza says, "Come hungry." Visit JoesPizza.example',
])('passes %j', (script) => {
  expect(faultsOf(script, BRIEF)).toEqual([]);
});

it.each([
  ["Joe's Pizza: two pies for twenty dollars.", 'twenty dollars'],
  ["Joe's Pizza: three large pies.", 'three'],
  ["Joe's Pizza, at 14 Main St.", '14'],
  ["Joe's Pizza, at 12 Elm St.", 'Elm'],
  ["Joe's Pizza. Visit joespizza.com.", 'joespizza.com'],
  ["Joe's Pizza, this Saturday.", 'Saturday'],
  ["Giovanni cooks at Joe's Pizza.", 'Giovanni'],
  ["Joe's Pizza, until June.", 'June'],
])('finds the invention in %j', (script, invented) => {
  expect(faultsOf(script, BRIEF)).toEqual([`Not in the brief: ${invented}.`]);
});

it('wants the business named, and something to say', () => {
  expect(faultsOf('Two large pies.', BRIEF)).toEqual([`It does not name "Joe's Pizza, Inc.".`]);
  expect(faultsOf('[SFX: door]', BRIEF)).toEqual(['It has no words to speak.']);
});

it('does not take the nouns of German for names, but checks its figures', () => {
  const brief = { business: 'Müller', copy: 'Brot für 2,50 €.', legal: '', language: 'de' };
  expect(faultsOf('Lust auf Genuss? Brot bei Müller für 3,50 €.', brief)).toEqual([
    'Not in the brief: 3,50 €.',
  ]);
});

it("allows a DJ's name and catchphrases, and no fact from the DJ's description", () => {
  const dj = { name: 'Kay Okoro', catchphrases: ['Live on 101.5!'], style: 'Says that pies cost $1' };
  const source = { business: 'Acme', copy: 'Pies.', legal: '', language: 'en', dj };
  expect(faultsOf('Live on 101.5! This is Kay Okoro for Acme pies.', source)).toEqual([]);
  expect(faultsOf('Acme pies cost $1.', source)).toEqual(['Not in the brief: $1.']);
});

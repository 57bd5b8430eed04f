import { expect, it } from 'vitest';
import { findFacts, unsupportedFacts } from '../index.ts';

it('lists facts in reading order', () => {
  expect(findFacts('Two pies, $19.99 or 50% off: 555-0142, www.Joes.example.')).toEqual([
    { kind: 'number', text: 'Two', value: '2' },
    { kind: 'price', text: '$19.99', value: '$19.99' },
    { kind: 'percent', text: '50%', value: '50%' },
    { kind: 'phone', text: '555-0142', value: '5550142' },
    { kind: 'address', text: 'www.Joes.example', value: 'joes.example' },
  ]);
});

it('finds no fact in idioms', () => {
  expect(
    findFacts('No one beats the one place, your one-stop shop. First, wait a second. Polka dot dresses!'),
  ).toEqual([]);
});

it.each([
  ['19.99 dollars', '$19.99'],
  ['nineteen ninety-nine', '$19.99'],
  ['nineteen dollars and ninety-nine cents', '$19.99'],
  ['twenty bucks', '$20.00'],
  ['ninety-nine cents', '$0.99'],
  ['two point five million dollars', '$2.5M'],
  ['one thousand two hundred ninety-nine dollars', '$1,299'],
  ['$5 to $10', '$5-10'],
  ['two twelve-inch pies', '2 pies, 12 inches'],
  ['$19.99', 'only 19.99'],
  ['2 pies', 'Two large pies'],
  ['1 pie', 'one pie'],
  ['a dozen', '12 wings'],
  ['50%', 'half price'],
  ['half price', '50% off'],
  ['555 0142', '555-0142'],
  ['555-0142', '1-800-555-0142'],
  ['five five five, oh one four two', '555-0142'],
  ['www.JoesPizza.example', 'joespizza.example'],
  ['joespizza dot example', 'https://joespizza.example/menu'],
  ['March 31', '3/31'],
  ['March thirty-first', '31 March 2027'],
  ['8 pm', '8:00 PM'],
  ['eight thirty', '8:30pm'],
  ['9 am to 5 pm', '9-5pm'],
  ['since nineteen eighty-five', 'Est. 1985'],
  ['twenty-four seven', '24/7'],
  ['19,99 €', '€19.99'],
  ['1.299 €', '1299 euros'],
])('%j is backed by %j', (script, source) => {
  expect(findFacts(script)).not.toEqual([]);
  expect(unsupportedFacts(script, source)).toEqual([]);
});

it.each([
  ['$20', '$19.99', '$20'],
  ['twenty dollars', '$19.99', 'twenty dollars'],
  ['twenty bucks', '$19.99', 'twenty bucks'],
  ['£19.99', '$19.99', '£19.99'],
  ['three pies', 'Two large pies', 'three'],
  ['$2', 'Two large pies', '$2'],
  ['50% off', '$50 off', '50%'],
  ['555-0143', '555-0142', '555-0143'],
  ['joespizza.com', 'joespizza.example', 'joespizza.com'],
  ['joespizza dot com', 'joespizza.example', 'joespizza dot com'],
  ['April 30', '3/30', 'April 30'],
  ['8 am', '8:00 PM', '8 am'],
  ['a one-year warranty', 'a warranty', 'one'],
  ['solo 18,99 €', 'solo 19,99 €', '18,99 €'],
])('%j is not backed by %j', (script, source, invented) => {
  expect(unsupportedFacts(script, source).map(({ text }) => text)).toEqual([invented]);
});

import { expect, it } from 'vitest';
import { arrangeCopy } from './arrange-copy.ts';

const copy = 'Pies for $5. Open late. Call 555-0142.';
const arrange = (maxWords, brief) =>
  arrangeCopy({ business: 'Acme', copy, language: 'en', maxWords, ...brief });

it.each([
  [5, `${copy} Acme.`],
  [16, `Acme. ${copy} Acme.`],
  [30, `Acme. ${copy} Once again: Call 555-0142. Acme.`],
  [60, `Acme. ${copy} Once again: Pies for $5. Call 555-0142. Acme.`],
])('keeps the whole copy, and adds what %i words have room for', (maxWords, script) => {
  expect(arrange(maxWords)).toBe(script);
});

it('does not name the business where the copy already does', () => {
  expect(arrange(6, { copy: 'Acme is open' })).toBe('Acme is open.');
});

it('adds no English to another language', () => {
  expect(arrange(20, { copy: 'Gran apertura.', language: 'es' })).toBe(
    'Acme. Gran apertura. Gran apertura. Acme.',
  );
});

import { expect, it } from 'vitest';
import { readPlainBrief } from './plain-brief.ts';

it.each([
  [
    'a 15 second ad for Acme: half price on Friday',
    { duration: '15 second', business: 'Acme', copy: 'half price on Friday' },
  ],
  [
    "Please make me an upbeat, thirty-second radio spot for Joe's Pizza saying two pies for $19.99",
    { duration: '30-second', tone: 'upbeat', business: "Joe's Pizza", copy: 'two pies for $19.99' },
  ],
  [
    'I need a 0:20 commercial for Dr. Lee, Inc. - open until 8:00',
    { duration: '0:20', business: 'Dr. Lee, Inc.', copy: 'open until 8:00' },
  ],
  [
    'Ad for Acme. Half price today. Legal: Terms apply.',
    { business: 'Acme', copy: 'Half price today.', legal: 'Terms apply.' },
  ],
  ['a calm ad for Acme', { tone: 'calm', business: 'Acme' }],
  [
    'an ad for Acme, 15 seconds, energetic: free hats',
    { business: 'Acme', duration: '15 seconds', tone: 'energetic', copy: 'free hats' },
  ],
  [
    'an ad for Acme (15s): free hats in 30 minutes',
    { business: 'Acme', duration: '15s', copy: 'free hats in 30 minutes' },
  ],
  ['Create a snappy 15s ad for Acme: free hats', { business: 'Acme', duration: '15s', copy: 'free hats' }],
  ['a 15 second ad about free hats', { duration: '15 second', copy: 'free hats' }],
  ['make an ad', {}],
  ['Half price on Friday at Acme.', { copy: 'Half price on Friday at Acme.' }],
  ['The best spot for pizza: Main Street.', { copy: 'The best spot for pizza: Main Street.' }],
  ['Commercial cleaning, done right.', { copy: 'Commercial cleaning, done right.' }],
  ['Turkeys are legal: buy one.', { copy: 'Turkeys are legal: buy one.' }],
])('reads %j', (text, fields) => {
  expect(readPlainBrief(text, new Set())).toEqual(fields);
});

it("takes text beside a revision's fields as a comment", () => {
  expect(readPlainBrief('please fix the date', new Set(['revise', 'legal']))).toEqual({});
  expect(readPlainBrief('Free hats.', new Set(['revise']))).toEqual({ copy: 'Free hats.' });
});

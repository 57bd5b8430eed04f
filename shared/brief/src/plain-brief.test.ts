import { expect, it } from 'vitest';
import { readPlainBrief, readPlainCampaign } from './plain-brief.ts';

it.each([
  [
    'a 15 second ad for Acme: half price on Friday',
    { duration: '15 second', business: 'Acme', copy: 'half price on Friday' },
  ],
  [
    "Please make me an upbeat, thirty-second radio spot for Joe's Pizza saying two pies for $19.99",
    { duration: '30 second', tone: 'upbeat', business: "Joe's Pizza", copy: 'two pies for $19.99' },
  ],
  [
    'I need a 0:20 commercial for Dr. Lee, Inc. - open until 8:00',
    { duration: '0:20', business: 'Dr. Lee, Inc.', copy: 'open until 8:00' },
  ],
  [
    'Ad for Acme. Half price today. Legal: Terms apply.',
    { business: 'Acme', copy: 'Half price today.', legal: 'Terms apply.' },
  ],
  ['I need an ad for my bakery: half price on Friday', { copy: 'half price on Friday' }],
  ['an ad for My Little Bakery', { business: 'My Little Bakery' }],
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
  [
    'a 15 second ad for Smith, Jones & Lee: free consults',
    { duration: '15 second', business: 'Smith, Jones & Lee', copy: 'free consults' },
  ],
  [
    'I need an ad for Acme that is 15 seconds long: half price',
    { duration: '15 seconds', business: 'Acme', copy: 'half price' },
  ],
  [
    'radio ad for Acme Tires in a calm tone: half price',
    { tone: 'calm', business: 'Acme Tires', copy: 'half price' },
  ],
  [
    "Make an ad for Joe's Pizza with two pies for $19.99",
    { business: "Joe's Pizza", copy: 'two pies for $19.99' },
  ],
  ['an ad for Dances with Dogs, now open', { business: 'Dances with Dogs', copy: 'now open' }],
  ['a twenty-five second ad for Acme: hats', { duration: '25 second', business: 'Acme', copy: 'hats' }],
  ['a half minute ad for Acme: hats', { duration: '0.5 minute', business: 'Acme', copy: 'hats' }],
  ['a really snappy ad for Acme: hats', { business: 'Acme', copy: 'hats' }],
  ['a 15s ad for my shop which has hats at $5', { duration: '15s' }],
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

it.each([
  ['Make a 15 second ad from this flyer', { duration: '15 second' }],
  ['an ad for Acme based on the attached PDF, please', { business: 'Acme' }],
  ['Turn this flyer into a radio ad', {}],
  ['See attached.', {}],
  ['an ad for Acme: 10% off with this flyer', { business: 'Acme', copy: '10% off with this flyer' }],
])('takes no mention of a flyer for copy in "%s"', (text, fields) => {
  expect(readPlainBrief(text, new Set())).toEqual(fields);
});

it.each([
  [
    'Make me a calm radio campaign for Acme: half price. Legal: Ends soon.',
    { business: 'Acme', copy: 'half price.', tone: 'calm', legal: 'Ends soon.' },
  ],
  ['campaign for Acme', { business: 'Acme' }],
  ['a campaign from this flyer', {}],
  ['Join our campaign today.', { copy: 'Join our campaign today.' }],
])('reads the campaign "%s"', (text, fields) => {
  expect(readPlainCampaign(text, new Set())).toEqual(fields);
});

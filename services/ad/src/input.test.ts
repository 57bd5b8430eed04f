import { expect, it } from 'vitest';
import { adInput } from './input.ts';

it.each([
  30,
  '30',
  '30s',
  ' 30 S ',
  '30 sec',
  '30 seconds',
  '30-second',
  ':30',
  '0:30',
  '00:00:30',
  '0.5 min',
  '30,0',
])('reads %j as thirty seconds', (duration) => expect(adInput.parse({ duration }).duration).toBe(30));

it.each(['1:00', ':60', '1 minute'])('reads %j as a minute', (duration) => {
  expect(adInput.parse({ duration }).duration).toBe(60);
});

it.each([5.9, 61, -30, '', 'thirty', '30:00', '0:75', '1e1', Number.NaN, true, [30]])(
  'refuses the duration %j',
  (duration) => {
    expect(adInput.safeParse({ duration }).error.issues).toMatchObject([
      { path: ['duration'], message: expect.stringContaining('6 to 60') },
    ]);
  },
);

it('reads choices in any case, and text as a form sends it', () => {
  const given = {
    tone: 'Upbeat',
    profile: 'US Public_Radio',
    music: 'None',
    verbatim: 'yes',
    name: ' Big\n sale ',
    copy: 'One.\r\nTwo. ',
  };
  expect(adInput.parse(given)).toEqual({
    tone: 'energetic',
    profile: 'us-public-radio',
    music: 'none',
    verbatim: true,
    name: 'Big sale',
    copy: 'One.\nTwo.',
    duration: 30,
  });
});

it.each(['a\0b', 'a\x1b[2J', 'a\ud800'])(
  'refuses %j in a name, which becomes a tag and a line on a terminal',
  (name) => {
    expect(adInput.safeParse({ name }).error.issues[0].message).toContain('control characters');
  },
);

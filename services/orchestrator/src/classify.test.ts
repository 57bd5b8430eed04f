import { expect, it } from 'vitest';
import { classify } from './classify.ts';

const noModel = async () => undefined;

it.each([
  'STOP MESSAGING ME',
  'this is rubbish',
  'the voice on that last one sounded like a robot with a head cold',
  'Are your prices inclusive of VAT?',
  'My sister told me about you lot',
  'need an imgae of a retro diner',
])('with no model, buys no video on a guess at %j', async (text) => {
  expect(await classify(text, noModel)).toEqual({ reply: expect.stringContaining('nothing was made') });
});

it.each([
  'night trains',
  'my cat rides a skateboard through Tokyo',
  'A lighthouse keeper waits out a storm, and the sea is black.',
  'I want a video where you fly over the Alps',
  'I feel worn out',
])('with no model, leaves %j to the rules', async (text) => {
  expect(await classify(text, noModel)).toBeUndefined();
});

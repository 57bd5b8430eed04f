import { MOODS } from '@backline/contracts';
import { expect, it } from 'vitest';
import { moodByRules, nearestMood } from './by-rules.ts';

it('knows each mood by its name', () => {
  expect(MOODS.map((mood) => moodByRules({ text: `I feel ${mood}` }).mood)).toEqual(MOODS);
});

it.each([
  ['I need money', 'stressed', ['need money']],
  ['I’m not happy', 'sad', ['not happy']],
  ["I don't feel confident", 'insecure', ["don't feel confident"]],
  ['not angry, just tired', 'tired', ['tired']],
  ["I can't stop crying", 'sad', ['crying']],
  ["I've never been so happy", 'happy', ['happy']],
  ['I am tired of this printer', 'frustrated', ['tired of']],
  ['I was happy, but now I am lonely', 'lonely', ['lonely']],
  ['The bus is at nine', 'neutral', []],
])('reads "%s" as %s', (text, mood, clues) => {
  expect(moodByRules({ text })).toMatchObject({
    mood,
    clues,
    warnings: [expect.stringContaining('With no model')],
  });
});

it('takes the intensity from the wording', () => {
  expect(['a bit sad', 'sad', 'so sad!'].map((text) => moodByRules({ text }).intensity)).toEqual([3, 5, 9]);
});

it('finds the nearest mood to a word that is not listed', () => {
  expect(['Furious', ' Cosy', 'purple'].map(nearestMood)).toEqual(['angry', 'cosy', undefined]);
});

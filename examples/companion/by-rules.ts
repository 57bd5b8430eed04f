import type { Reading } from './reading.ts';

const WORDS_BY_SCORE = {
  2: 'awful terrible miserable depressed hopeless devastated',
  3: 'sad anxious stressed overwhelmed lonely angry scared exhausted bad down',
  4: 'tired worried nervous frustrated low bored upset',
  5: 'okay ok meh alright',
  6: 'fine better',
  7: 'good calm relaxed hopeful content rested',
  8: 'happy grateful proud excited',
  9: 'great wonderful amazing fantastic joyful',
};
const SCORES = new Map(
  Object.entries(WORDS_BY_SCORE).flatMap(([score, words]) =>
    words.split(' ').map((word) => [word, Number(score)] as const),
  ),
);
const FEELING = `(?<not>(?:not|never|dont feel) )?(?:(?:so|very|really|quite|pretty|too|that|a bit|a little|feeling) )*(?<word>${[...SCORES.keys()].join('|')})\\b`;
const STATED = new RegExp(
  `(?:^feeling|\\b(?:im|i am|i feel|i felt|ive been|i have been|i(?= dont feel))) (?:(?:so|really|just|still|feeling) )*${FEELING}`,
);
const MENTIONED = new RegExp(`\\b${FEELING}`, 'g');
const OWN_SCORE = /\b(10|[1-9]) ?(?:\/|out of) ?10\b(?!\/)/;

const THEMES = {
  work: /\b(?:work|job|boss|deadline|meeting|colleague)/,
  family: /\b(?:family|mother|mum|mom|father|dad|sister|brother|kids?|children|parents?)\b/,
  relationships: /\b(?:friend|partner|husband|wife|girlfriend|boyfriend)/,
  health: /\b(?:health|sick|pain|doctor|exercise|sleep|slept)/,
  money: /\b(?:money|rent|debts?|bills?)\b/,
  study: /\b(?:school|exams?|study|studying|class)\b/,
};

/** Knows some English words for feelings and themes, and claims no more than that. */
export function readByRules(message: string): Reading {
  const text = message.toLowerCase().replace(/['’]/g, '').replace(/\s+/g, ' ');
  const feeling = feelingIn(text);
  const reflection = /\b(?:i|im|ive|my|me)\b/.test(text) ? reflectionIn(text) : null;
  const reply = !feeling
    ? 'I am listening. Tell me how you feel, or write about your day. You can also say "show my week" or "forget me".'
    : feeling.score <= 4
      ? 'That sounds hard. What is weighing on you most?'
      : 'Thank you for telling me. What has shaped today?';
  return { reply, feeling, reflection, showsCrisis: false };
}

function scored({ groups: { not, word = '' } = {} }: RegExpMatchArray): { label: string; score: number } {
  const score = SCORES.get(word) ?? 5;
  return not ? { label: `not ${word}`, score: score >= 5 ? 4 : 6 } : { label: word, score };
}

function feelingIn(text: string): Reading['feeling'] {
  const stated = STATED.exec(text);
  const own = OWN_SCORE.exec(text);
  if (stated) return { ...scored(stated), ...(own && { score: Number(own[1]) }) };
  return own && /\b(?:feel|feeling|mood|im|i am|today)\b|^\d/.test(text)
    ? { label: 'self-rated', score: Number(own[1]) }
    : null;
}

function reflectionIn(text: string): Reading['reflection'] {
  const found = [...text.matchAll(MENTIONED)].map(scored);
  const [isUp, isDown] = [found.some(({ score }) => score >= 7), found.some(({ score }) => score <= 4)];
  const labels = [...new Set(found.map(({ label }) => label))];
  return {
    sentiment: isUp ? (isDown ? 'mixed' : 'positive') : isDown ? 'negative' : 'neutral',
    themes: Object.entries(THEMES).flatMap(([theme, words]) => (words.test(text) ? theme : [])),
    analysis: labels.length > 0 ? `Feelings named: ${labels.join(', ')}.` : 'No feeling is named.',
  };
}

import { MOODS, type Mood, type readMood, type StepInput, type StepOutput } from '@backline/contracts';
import { CUES } from './cues.ts';

export type Reading = Omit<StepOutput<typeof readMood>, 'provider' | 'model'>;

interface Clue {
  mood: Mood;
  words: string;
  weight: number;
  intensity: number;
}

const DENIED = /(?:\b(?:not|never|no|hardly|nor|without)|n't)(?: (?!stop|help|been so|felt so)\w+){0,2} $/;
const STRONG = /\b(?:so|very|really|extremely|totally|utterly|completely|incredibly|absolutely) $/;
const MILD = /\b(?:a bit|a little|slightly|kind of|somewhat|mildly) $/;
/** What follows "but" is what the writer means. */
const TURN = /\b(?:but|now|though)\b/;
/** To deny one of these states a mood. To deny any other says nothing. */
const OPPOSITES: Partial<Record<Mood, Mood>> = {
  happy: 'sad',
  calm: 'anxious',
  confident: 'insecure',
  hopeful: 'hopeless',
  motivated: 'drained',
};

const BY_KEYWORD =
  'With no model, the mood is found by English keywords, which miss irony and most implied feeling. Set OPENAI_API_KEY for a closer reading.';

export function moodByRules({ text }: StepInput<typeof readMood>): Reading {
  const clues = cluesIn(text);
  const weightOf = (some: Clue[]): number => some.reduce((sum, { weight }) => sum + weight, 0);
  const [own = []] = MOODS.map((mood) => clues.filter((clue) => clue.mood === mood)).sort(
    (a, b) => weightOf(b) - weightOf(a),
  );
  const [first] = own;
  const warnings = [BY_KEYWORD];
  if (!first)
    return {
      mood: 'neutral',
      intensity: 1,
      confidence: 0,
      reasoning: 'No word that the rules know shows a mood.',
      clues: [],
      warnings,
    };

  const words = [...new Set(own.map((clue) => clue.words))].slice(0, 5);
  const emphasis = words.length - 1 + (text.includes('!') ? 1 : 0);
  const others = [...new Set(clues.map(({ mood }) => mood))]
    .filter((mood) => mood !== first.mood)
    .slice(0, 3);
  return {
    mood: first.mood,
    intensity: Math.min(10, Math.max(...own.map(({ intensity }) => intensity)) + emphasis),
    // The mood's share of the clues, held back because keywords are never sure.
    confidence: Math.round((weightOf(own) / weightOf(clues)) * (words.length > 1 ? 80 : 60)) / 100,
    reasoning: `The wording points to feeling ${first.mood}${others.length > 0 ? `, with signs of ${others.join(', ')}` : ''}.`,
    clues: words,
    warnings,
  };
}

/** The mood of the list that a word names, or is a cue for. */
export function nearestMood(word: string): Mood | undefined {
  return MOODS.find((mood) => mood === word.trim().toLowerCase()) ?? cluesIn(word)[0]?.mood;
}

function cluesIn(given: string): Clue[] {
  const text = given.toLowerCase().replaceAll('’', "'").replace(/\s+/g, ' ');
  const turn = text.search(TURN);
  return MOODS.flatMap((mood) =>
    [...text.matchAll(CUES[mood])].flatMap(({ 0: words, index }): Clue | [] => {
      const before = text.slice(Math.max(0, index - 40), index);
      // A phrase outweighs a word within it: "tired of" is not "tired".
      const weight = (words.includes(' ') ? 1.5 : 1) * (turn >= 0 && index > turn ? 2 : 1);
      const denial = DENIED.exec(before)?.[0];
      if (!denial)
        return { mood, words, weight, intensity: STRONG.test(before) ? 8 : MILD.test(before) ? 3 : 5 };
      const opposite = OPPOSITES[mood];
      const subject = denial.startsWith("n't") ? (/\w+(?=n't(?: \w+){0,2} $)/.exec(before)?.[0] ?? '') : '';
      return opposite ? { mood: opposite, words: subject + denial + words, weight, intensity: 4 } : [];
    }),
  );
}

import type { KokoroVoice } from '@backline/models';

interface LocalVoice {
  id: KokoroVoice;
  name: string;
  description: string;
  gender: 'female' | 'male';
  /** On ordinary copy at the model's normal speed, with the pauses between sentences. */
  wordsPerMinute: number;
}

/** The three women and three men that Kokoro's makers grade highest, leaving out one who whispers. */
// biome-ignore format: a table
export const KOKORO_VOICES: readonly [LocalVoice, ...LocalVoice[]] = [
  { id: 'af_heart', name: 'Heart', description: 'American woman (the default)', gender: 'female', wordsPerMinute: 165 },
  { id: 'af_bella', name: 'Bella', description: 'American woman', gender: 'female', wordsPerMinute: 160 },
  { id: 'bf_emma', name: 'Emma', description: 'British woman', gender: 'female', wordsPerMinute: 170 },
  { id: 'am_michael', name: 'Michael', description: 'American man', gender: 'male', wordsPerMinute: 148 },
  { id: 'am_fenrir', name: 'Fenrir', description: 'American man', gender: 'male', wordsPerMinute: 162 },
  { id: 'am_puck', name: 'Puck', description: 'American man', gender: 'male', wordsPerMinute: 170 },
];

/**
 * How much faster the speech really is at each speed. The model rounds every sound to whole frames, so the two
 * are not proportional, and past 1.33 it halves many sounds at once.
 */
// biome-ignore format: a table
const GAIN_AT_SPEED: ReadonlyArray<readonly [speed: number, gain: number]> = [
  [0.8, 0.78], [0.9, 0.93], [1, 1], [1.1, 1.055], [1.2, 1.14], [1.3, 1.25],
];

export function voiceNamed(id: string): LocalVoice {
  return KOKORO_VOICES.find((voice) => voice.id === id) ?? KOKORO_VOICES[0];
}

export function fastestPace({ wordsPerMinute }: LocalVoice): number {
  return wordsPerMinute * Math.max(...GAIN_AT_SPEED.map(([, gain]) => gain));
}

/** The model's speed that comes nearest to a pace. */
export function speedFor(voice: LocalVoice, wordsPerMinute: number): number {
  const wanted = wordsPerMinute / voice.wordsPerMinute;
  let [slower, lesser] = GAIN_AT_SPEED[0] ?? [1, 1];
  if (wanted <= lesser) return slower;
  for (const [speed, gain] of GAIN_AT_SPEED) {
    if (gain >= wanted) return slower + ((speed - slower) * (wanted - lesser)) / (gain - lesser);
    [slower, lesser] = [speed, gain];
  }
  return slower;
}

import type { Mood } from '@backline/contracts';
import { TASTES } from './tastes.ts';

/** The song agent's own fields, so that it can be sent there as it is. */
export interface Direction {
  idea: string;
  tags: string[];
}

const BRISK_BPM = 100;
const BPM_PER_DEGREE = 2;
const SLOWEST_BPM = 60;

/** A stronger mood makes brisk music quicker, and slow music slower. */
export function directionFor(mood: Mood, intensity: number): Direction {
  const [genre, feel, usual] = TASTES[mood];
  const bpm = Math.max(SLOWEST_BPM, usual + (intensity - 5) * BPM_PER_DEGREE * Math.sign(usual - BRISK_BPM));
  return { idea: `A song for someone who feels ${mood}`, tags: [genre, feel, `${bpm} bpm`] };
}

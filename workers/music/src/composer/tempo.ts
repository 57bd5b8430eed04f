import { between, type Random } from './random.ts';
import { BEATS_PER_BAR } from './score.ts';

const SHORTEST_RING_SECONDS = 1;
const LONGEST_RING_SECONDS = 1.5;

export type TempoRange = readonly [slowest: number, fastest: number];

export interface Timing {
  bpm: number;
  /** Whole beats before the final hit. */
  beats: number;
  /** What is left of the slot after the final hit. */
  ringBeats: number;
}

/**
 * Finds a tempo that puts the final hit on a beat shortly before the end of the slot. Whole bars
 * are best, then an extra half bar; a short slot may leave only an odd number of beats.
 */
export function fitTempo(seconds: number, [slowest, fastest]: TempoRange, random: Random): Timing {
  const earliestHit = seconds - LONGEST_RING_SECONDS;
  const latestHit = seconds - SHORTEST_RING_SECONDS;

  for (const unit of [BEATS_PER_BAR, 2, 1]) {
    const fewest = Math.ceil((earliestHit * slowest) / 60 / unit);
    const most = Math.floor((latestHit * fastest) / 60 / unit);
    if (fewest > most) continue;

    const beats = unit * Math.floor(between(random, fewest, most + 1));
    const low = Math.max(slowest, (60 * beats) / latestHit);
    const high = Math.min(fastest, (60 * beats) / earliestHit);
    const bpm = Math.round(((low + high) / 2) * 100) / 100;
    return { bpm, beats, ringBeats: (seconds * bpm) / 60 - beats };
  }
  throw new RangeError(`No tempo from ${slowest} to ${fastest} bpm fits ${seconds} s. Widen the range.`);
}

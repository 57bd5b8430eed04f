import { FRAMES_PER_SECOND, meanOf } from './bands.ts';
import { onsetsOf } from './onsets.ts';
import { periodOf } from './pulse.ts';

/** The price of an uneven beat: a band may drift, but a syncopation does not pull the count along. */
const STEADINESS = 600;
/** The tempo is timed over this many beats, as one beat is only known to a frame. */
const TIMED_BEATS = 16;
const FEWEST_BEATS = 4;
/** At the very start of a file, any sound at all seems to be a note. */
const FIRST_FRAME = 8;

export interface Beats {
  tempo: number | null;
  beats: number[];
}

export function findBeats(bands: readonly Float32Array[]): Beats {
  const onsets = onsetsOf(bands);
  const period = periodOf(onsets);
  const frames = period === undefined ? [] : followPulse(onsets, period);
  if (frames.length < FEWEST_BEATS) return { tempo: null, beats: [] };
  const beats = frames.map((frame) => Math.round((frame / FRAMES_PER_SECOND) * 1000) / 1000);
  return { tempo: tempoOf(beats), beats };
}

/** By dynamic programming, the chain of frames about a period apart that lands on the most onsets. */
function followPulse(onsets: Float32Array, period: number): number[] {
  const spread = Math.sqrt(meanOf(onsets.map((onset) => onset ** 2)));
  const shortest = Math.round(period * 0.7);
  const prices = Float64Array.from(
    { length: Math.round(period * 0.7) },
    (_, i) => STEADINESS * Math.log((shortest + i) / period) ** 2,
  );
  const scores = new Float64Array(onsets.length);
  const previous = new Int32Array(onsets.length).fill(-1);
  let last = 0;
  for (let frame = 0; frame < onsets.length; frame++) {
    let best = 0;
    for (let i = 0; i < prices.length && shortest + i <= frame; i++) {
      const score = (scores[frame - shortest - i] ?? 0) - (prices[i] ?? 0);
      if (score <= best) continue;
      best = score;
      previous[frame] = frame - shortest - i;
    }
    scores[frame] = best + Math.max(0, onsets[frame] ?? 0) / spread;
    if ((scores[frame] ?? 0) > (scores[last] ?? 0)) last = frame;
  }

  const chain: number[] = [];
  for (let frame = last; frame >= 0; frame = previous[frame] ?? -1) chain.push(frame);
  chain.reverse();
  // The count runs on through a break, but not into the hush before and after the music.
  const isPlayed = (frame: number): boolean => frame >= FIRST_FRAME && (onsets[frame] ?? 0) > spread / 2;
  return chain.slice(chain.findIndex(isPlayed), chain.findLastIndex(isPlayed) + 1);
}

function tempoOf(beats: readonly number[]): number {
  const count = Math.min(TIMED_BEATS, Math.floor(beats.length / 2));
  const spans = beats
    .slice(count)
    .map((time, index) => time - (beats[index] ?? 0))
    .sort((a, b) => a - b);
  return Math.round((600 * count) / (spans[Math.floor(spans.length / 2)] ?? 1)) / 10;
}

import type { Score } from './score.ts';
import { fadeOut, normalisePeak } from './sound/levels.ts';
import { playScore } from './sound/play-score.ts';
import { addRoom } from './sound/room.ts';
import type { Stereo } from './sound/stereo.ts';

const PEAK_DB = -3;
/** Shorter than the ring of any final hit, so that the hit itself sounds at full strength. */
const FADE_SECONDS = 0.9;

/**
 * Renders a score to exactly `round(seconds * sampleRate)` frames that end in silence. It blocks the
 * event loop while it works, so call it in a process or thread of its own.
 */
export async function synthesise(score: Score, sampleRate: number): Promise<Stereo> {
  const audio = await playScore(score, sampleRate);
  addRoom(audio, score.reverbSeconds, sampleRate);
  fadeOut(audio, Math.round(FADE_SECONDS * sampleRate));
  normalisePeak(audio, PEAK_DB);
  return audio;
}

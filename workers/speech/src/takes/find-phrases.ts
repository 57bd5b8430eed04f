import type { Span } from '@backline/contracts';
import { FRAME_SECONDS, frameLevels, loudLevel } from './frames.ts';

/** Longer than the closure of any consonant, so a pause is never found inside a word. */
const SHORTEST_PAUSE_SECONDS = 0.2;
/** Kept around each phrase, for onsets and tails that lie below the threshold. */
const MARGIN_SECONDS = 0.06;
/** A lone burst shorter than this is a click. */
const SHORTEST_SOUND_SECONDS = 0.035;
const SILENT_DBFS = -70;

export interface Phrasing {
  /** The stretches that hold speech. Everything between them is safe to cut. */
  phrases: Span[];
  /** The room is so loud that a soft sound at the edge of a phrase may be taken for it. */
  isNoisy: boolean;
  endsAbruptly: boolean;
}

export function findPhrases(samples: Float32Array, sampleRate: number): Phrasing {
  const levels = frameLevels(samples, sampleRate);
  const { threshold, isNoisy } = speechThreshold(levels);
  const sounds: Span[] = [];
  levels.forEach((level, frame) => {
    if (level < threshold) return;
    const start = frame * FRAME_SECONDS;
    const last = sounds.at(-1);
    if (last && start - last.end < SHORTEST_PAUSE_SECONDS) last.end = start + FRAME_SECONDS;
    else sounds.push({ start, end: start + FRAME_SECONDS });
  });
  const length = samples.length / sampleRate;
  const phrases = sounds
    .filter(({ start, end }) => end - start >= SHORTEST_SOUND_SECONDS)
    .map(({ start, end }) => ({
      start: toMilliseconds(Math.max(0, start - MARGIN_SECONDS)),
      end: toMilliseconds(Math.min(length, end + MARGIN_SECONDS)),
    }));
  const endsAbruptly = levels.slice(-3).every((level) => level > threshold + 15);
  return { phrases, isNoisy, endsAbruptly };
}

/** Just above the room's noise, but as far below the voice as that allows, to keep its weakest sounds. */
function speechThreshold(levels: Float32Array): { threshold: number; isNoisy: boolean } {
  const sorted = levels.toSorted();
  const voice = loudLevel(levels);
  if (voice < SILENT_DBFS) return { threshold: Number.POSITIVE_INFINITY, isNoisy: false };
  const safe = voice - 30;
  const room = roomTone(levels);
  if (room + 8 > safe && room + 18 < voice) return { threshold: room + 8, isNoisy: true };
  const noise = sorted[Math.floor(sorted.length * 0.03)] ?? voice;
  return { threshold: Math.min(safe, Math.max(voice - 42, noise + 8)), isNoisy: false };
}

/** The level of the quietest whole second that is steady, as noise is and speech, however soft, is not. */
function roomTone(levels: Float32Array): number {
  const size = 1 / FRAME_SECONDS;
  let quietest = Number.POSITIVE_INFINITY;
  for (let start = 0; start + size <= levels.length; start += size / 4) {
    const second = levels.slice(start, start + size).sort();
    const [low = 0, middle = 0, high = 0] = [5, 50, 95].map((percent) => second[(size * percent) / 100]);
    if (high - low < 10) quietest = Math.min(quietest, middle);
  }
  return quietest;
}

function toMilliseconds(seconds: number): number {
  return Math.round(seconds * 1000) / 1000;
}

import { between, type Random } from './random.ts';
import type { Note } from './score.ts';

const VELOCITY_SPREAD = 6;

/** Moves each off-beat eighth to `ratio` of its beat: 0.5 is straight and 0.67 a triplet. */
export function swing(note: Note, ratio: number): Note {
  const start = swungBeat(note.start, ratio);
  return { ...note, start, beats: swungBeat(note.start + note.beats, ratio) - start };
}

/** No player strikes twice with the same force. */
export function humanise(note: Note, random: Random): Note {
  const velocity = Math.round(note.velocity + between(random, -VELOCITY_SPREAD, VELOCITY_SPREAD));
  return { ...note, velocity: Math.min(127, Math.max(1, velocity)) };
}

function swungBeat(beat: number, ratio: number): number {
  const fraction = beat % 1;
  return beat + (2 * ratio - 1) * Math.min(fraction, 1 - fraction);
}

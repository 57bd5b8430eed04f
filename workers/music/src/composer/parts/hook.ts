import { type Key, nearestPitch, stepAlong } from '../harmony.ts';
import { type NonEmpty, pick, type Random } from '../random.ts';
import { type Stroke, strokesInBar, strokesOf } from '../rhythm.ts';
import type { Bar, Note } from '../score.ts';
import type { Lead } from '../styles/style.ts';

/** Shapes that are easy to hum, in scale steps from the tonic. */
const CONTOURS: NonEmpty<NonEmpty<number>> = [
  [0, 1, 2, 4, 5, 4, 2, 4],
  [4, 2, 0, 1, 2, 4, 2, 1],
  [2, 4, 5, 4, 2, 1, 2, 0],
  [0, 4, 4, 2, 3, 2, 1, 2],
  [-3, 0, 2, 1, 2, 4, 3, 2],
  [4, 4, 5, 4, 2, 0, 1, 2],
  [2, 1, 0, 2, 4, 3, 2, 0],
  [0, -1, 0, 2, 4, 2, 3, 4],
];

/**
 * States a motif of `beats` at the very start, and again as the way into the final tonic. The lead
 * is silent in between, because a melody there would compete with the announcer.
 */
export function hook(bars: readonly Bar[], key: Key, lead: Lead, beats: number, random: Random): Note[] {
  const rhythm = pick(random, lead.rhythms);
  const contour = pick(random, CONTOURS);
  const tonic = nearestPitch(lead.register, [key.tonic]);

  function motifAt(start: number): Note[] {
    const strokes = strokesOf(rhythm, { start, beats });
    return strokes.map((stroke, index) => {
      const { chord } = barAt(bars, stroke.start);
      const isLast = index === strokes.length - 1;
      // The step above the tonic belongs to every dominant chord, and falls home from there.
      const steps = isLast && start > 0 ? 1 : (contour[index % contour.length] ?? 0);
      const pitch = stepAlong(chord.scale, tonic, steps);
      return noteOn(stroke, isLast || isExposed(stroke) ? nearestPitch(pitch, chord.tones) : pitch);
    });
  }

  const ending = barAt(bars, Number.POSITIVE_INFINITY);
  const resolution = strokesInBar({ A: rhythm }, ending).map((stroke) => noteOn(stroke, tonic));
  return [...motifAt(0), ...motifAt(ending.start - beats), ...resolution];
}

/** Only short notes off the beat can pass outside the chord without sounding wrong. */
export function isExposed({ start, beats }: Stroke): boolean {
  return Number.isInteger(start) || beats > 0.5;
}

export function barAt(bars: readonly Bar[], beat: number): Bar {
  return bars.reduce((found, bar) => (bar.start <= beat ? bar : found));
}

function noteOn({ start, beats, velocity }: Stroke, pitch: number): Note {
  return { start, beats, pitch, velocity };
}

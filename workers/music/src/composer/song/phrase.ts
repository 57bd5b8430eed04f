import { nearestPitch, stepAlong } from '../harmony.ts';
import { barAt, isExposed } from '../parts/hook.ts';
import { type NonEmpty, pick, type Random } from '../random.ts';
import type { Stroke } from '../rhythm.ts';
import type { Bar, Note } from '../score.ts';

/** Arcs of a sung line, in scale steps from the middle of its register. */
const ARCS: NonEmpty<readonly number[]> = [
  [-2, 0, 2, 3, 1, 0],
  [2, 3, 1, 0, -1, -2],
  [0, 2, 0, 3, 2, 0],
  [-2, -1, 1, 0, 2, 2],
  [3, 1, 2, 0, 1, -1],
  [0, -2, 0, 2, 3, 1],
  [1, 1, 3, 2, -1, 0],
];
const BREATH_BEATS = 0.5;
const LONGEST_NOTE_BEATS = 4;

export interface PhraseBrief {
  bars: readonly Bar[];
  syllables: number;
  register: number;
  /** A pitch class to finish on, if the last chord has it. */
  home: number | undefined;
}

/** A note for each syllable that fits. The same random stream gives the same shape, whatever the count. */
export function phrase({ bars, syllables, register, home }: PhraseBrief, random: Random): Note[] {
  const arc = pick(random, ARCS);
  const strokes = rhythmOf(bars, syllables, random);
  const notes: Note[] = [];
  for (const [index, stroke] of strokes.entries()) {
    const { chord } = barAt(bars, stroke.start);
    const isLast = index === strokes.length - 1;
    const steps = heightOf(arc, index / Math.max(1, strokes.length - 1));
    const aim = stepAlong(chord.scale, nearestPitch(register, chord.scale), steps);
    const triad = [chord.root, chord.third, chord.fifth];
    const resting = home !== undefined && triad.includes(home) ? [home] : triad;
    const allowed = isLast ? resting : isExposed(stroke) ? chord.tones : chord.scale;
    let pitch = nearestPitch(aim, allowed);
    // A third note on one pitch starts to drone.
    if (!isLast && notes.at(-1)?.pitch === pitch && notes.at(-2)?.pitch === pitch) {
      pitch = stepAlong(allowed, pitch, pitch > register ? -1 : 1);
    }
    notes.push({ start: stroke.start, beats: stroke.beats, pitch, velocity: stroke.velocity });
  }
  return notes;
}

function heightOf(arc: readonly number[], progress: number): number {
  const position = progress * (arc.length - 1);
  const [from = 0, to = from] = arc.slice(Math.floor(position));
  return Math.round(from + (to - from) * (position % 1));
}

/** Starts on the bar line, fills eighths before sixteenths, and leaves the end for a held note and a breath. */
function rhythmOf(bars: readonly Bar[], syllables: number, random: Random): Stroke[] {
  const { start } = barAt(bars, 0);
  const beats = bars.reduce((sum, bar) => sum + bar.beats, 0);
  const lastOnset = beats - (beats > 4 ? 2 : 1);
  const onsets = Array.from({ length: lastOnset * 4 + 1 }, (_, step) => ({
    beat: step / 4,
    weight: step === 0 ? 9 : random() + (step % 4 === 0 ? 1.35 : step % 2 === 0 ? 1 : 0),
  }))
    .sort((a, b) => b.weight - a.weight)
    .slice(0, syllables)
    .map(({ beat }) => beat)
    .sort((a, b) => a - b);
  return onsets.map((beat, index) => ({
    start: start + beat,
    beats: Math.min(LONGEST_NOTE_BEATS, (onsets[index + 1] ?? beats - BREATH_BEATS) - beat),
    velocity: Number.isInteger(beat) ? 96 : 88,
    symbol: 'x',
  }));
}

import { type Bar, BEATS_PER_BAR } from './score.ts';

const STEPS_PER_BEAT = 4;
const VELOCITIES: Record<string, number> = { X: 100, o: 58 };
const NORMAL_VELOCITY = 82;

/**
 * Sixteenth notes, with a space between beats: `X` is an accent, `x` a normal stroke, `o` a soft one,
 * `-` holds and `.` rests. A bass line names chord tones instead: `1`, `3`, `5` and `8`.
 */
export type Pattern = string;

/** What a player does in each section. Without a pattern, it sits the section out. */
export type SectionPatterns = Partial<Record<'A' | 'B', Pattern>>;

export interface Stroke {
  start: number;
  beats: number;
  velocity: number;
  symbol: string;
}

/** Plays a pattern from `start`, cutting it off after `beats`. */
export function strokesOf(pattern: Pattern, { start, beats }: Pick<Bar, 'start' | 'beats'>): Stroke[] {
  const steps = pattern.replaceAll(' ', '').slice(0, beats * STEPS_PER_BEAT);
  return [...steps.matchAll(/[^.-]-*/g)].map(({ 0: held, index }) => ({
    start: start + index / STEPS_PER_BEAT,
    beats: held.length / STEPS_PER_BEAT,
    velocity: VELOCITIES[held.charAt(0)] ?? NORMAL_VELOCITY,
    symbol: held.charAt(0),
  }));
}

/** A pitched player's strokes in one bar. The ending is one held stroke, as hard as the player ever plays. */
export function strokesInBar(patterns: SectionPatterns, bar: Bar): Stroke[] {
  if (bar.section !== 'ending') return strokesOf(patterns[bar.section] ?? '', bar);
  const played = Object.values(patterns).flatMap((pattern) =>
    strokesOf(pattern, { start: 0, beats: BEATS_PER_BAR }),
  );
  const velocity = Math.max(...played.map((stroke) => stroke.velocity));
  return [{ start: bar.start, beats: bar.beats, velocity, symbol: '1' }];
}

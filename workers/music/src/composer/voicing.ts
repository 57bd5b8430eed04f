import { type Chord, OCTAVE, pitchClass } from './harmony.ts';

/** How far from the centre of its register a voice may go, in semitones. */
const REACH = 9;
/** The extra movement, in semitones, that it is worth to avoid a minor second or ninth between voices. */
const CLASH_COST = 8;

/** Spells a chord around `register`, lowest note first, moving as little as it can from `previous`. */
export function voiceChord(chord: Chord, register: number, previous: readonly number[]): number[] {
  const from = previous.length > 0 ? previous : [register];
  return voicingsOf(chord.tones, register)
    .map((voicing) => voicing.toSorted((a, b) => a - b))
    .reduce((best, voicing) => (cost(voicing, from) < cost(best, from) ? voicing : best));
}

function voicingsOf([tone, ...others]: readonly number[], register: number): number[][] {
  if (tone === undefined) return [[]];
  const floor = register - REACH;
  const lowest = floor + pitchClass(tone - floor);
  const pitches = [lowest, lowest + OCTAVE].filter((pitch) => pitch <= register + REACH);
  return voicingsOf(others, register).flatMap((rest) => pitches.map((pitch) => [pitch, ...rest]));
}

function cost(voicing: readonly number[], from: readonly number[]): number {
  const clashes = voicing.filter(
    (pitch) => voicing.includes(pitch + 1) || voicing.includes(pitch + OCTAVE + 1),
  ).length;
  return movement(from, voicing) + movement(voicing, from) + clashes * CLASH_COST;
}

function movement(from: readonly number[], to: readonly number[]): number {
  return from.reduce((sum, pitch) => sum + Math.min(...to.map((next) => Math.abs(next - pitch))), 0);
}

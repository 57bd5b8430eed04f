const SCALES = {
  major: [0, 2, 4, 5, 7, 9, 11],
  mixolydian: [0, 2, 4, 5, 7, 9, 10],
  minor: [0, 2, 3, 5, 7, 8, 10],
} as const;
const HARMONIC_MINOR = [0, 2, 3, 5, 7, 8, 11];
const TONIC_NAMES = ['C', 'C#', 'D', 'Eb', 'E', 'F', 'F#', 'G', 'Ab', 'A', 'Bb', 'B'];

export const OCTAVE = 12;

export type Mode = keyof typeof SCALES;
export type Degree = 1 | 2 | 3 | 4 | 5 | 6 | 7;
export type ChordColour = 'triad' | 'add9' | 'seventh';

export interface Key {
  /** A pitch class: 0 is C. */
  tonic: number;
  mode: Mode;
}

/** Everything but the degree is in pitch classes. */
export interface Chord {
  degree: Degree;
  root: number;
  third: number;
  fifth: number;
  /** The triad and any colour note. */
  tones: number[];
  /** What a melody may use over this chord. */
  scale: number[];
}

export function keyName({ tonic, mode }: Key): string {
  return `${TONIC_NAMES[tonic]} ${mode}`;
}

export function pitchClass(pitch: number): number {
  return ((pitch % OCTAVE) + OCTAVE) % OCTAVE;
}

/** The pitch closest to `target` among the given pitch classes; the lower of two that tie. */
export function nearestPitch(target: number, classes: readonly number[]): number {
  const below = Math.min(...classes.map((tone) => pitchClass(target - tone)));
  const above = Math.min(...classes.map((tone) => pitchClass(tone - target)));
  return below <= above ? target - below : target + above;
}

/** Walks up a scale from `pitch`, or down it when `steps` is negative. */
export function stepAlong(scale: readonly number[], pitch: number, steps: number): number {
  let reached = pitch;
  for (let left = Math.abs(steps); left > 0; ) {
    reached += Math.sign(steps);
    if (scale.includes(pitchClass(reached))) left--;
  }
  return reached;
}

/** Stacks thirds on a degree of the key. */
export function chordOn(key: Key, degree: Degree, colour: ChordColour): Chord {
  // A minor key's dominant needs the raised seventh to pull towards the tonic.
  const intervals = key.mode === 'minor' && degree === 5 ? HARMONIC_MINOR : SCALES[key.mode];
  const scale = intervals.map((interval) => pitchClass(key.tonic + interval));
  const root = pitchClass(stepAlong(scale, key.tonic, degree - 1));
  const above = (steps: number): number => pitchClass(stepAlong(scale, root, steps));

  const [third, fifth, seventh, ninth] = [above(2), above(4), above(6), above(8)];
  const tones = [root, third, fifth];
  if (colour === 'seventh') tones.push(seventh);
  // A minor ninth grates against the root, so those chords stay plain.
  if (colour === 'add9' && pitchClass(ninth - root) === 2) tones.push(ninth);
  return { degree, root, third, fifth, tones, scale };
}

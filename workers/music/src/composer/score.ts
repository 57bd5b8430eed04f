import type { Chord } from './harmony.ts';
import type { InstrumentName } from './instruments.ts';

export const BEATS_PER_BAR = 4;

/** A stretch of music over one chord. A pickup and each half of a cadence are short bars. */
export interface Bar {
  /** Beats from the start of the score. */
  start: number;
  beats: number;
  chord: Chord;
  section: 'A' | 'B' | 'ending';
  /** Whether the drums lead from this bar into the next with a fill. */
  fill: boolean;
}

export interface Note {
  /** Beats from the start of the score. */
  start: number;
  beats: number;
  /** MIDI note number: 60 is middle C. */
  pitch: number;
  /** From 1 to 127. */
  velocity: number;
}

/** An instrument and its place in the mix. */
export interface Player {
  instrument: InstrumentName;
  gainDb: number;
  /** From -1 (left) to 1 (right). */
  pan: number;
}

export interface Part extends Player {
  role: 'hook' | 'chords' | 'bass' | 'drums';
  notes: Note[];
}

export interface Score {
  seconds: number;
  bpm: number;
  /** For example "D major". */
  key: string;
  /** How long the room takes to fall by 60 dB. */
  reverbSeconds: number;
  bars: Bar[];
  parts: Part[];
}

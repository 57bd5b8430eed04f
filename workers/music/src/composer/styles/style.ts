import type { ChordColour, Degree, Mode } from '../harmony.ts';
import type { Drum } from '../instruments.ts';
import type { NonEmpty } from '../random.ts';
import type { Pattern, SectionPatterns } from '../rhythm.ts';
import type { Player } from '../score.ts';
import type { TempoRange } from '../tempo.ts';

/** One chord for each bar of a phrase. */
export type Progression = readonly [Degree, Degree, Degree, Degree];

/** What a seed may choose from. */
export interface Harmony {
  mode: Mode;
  colour: ChordColour;
  A: NonEmpty<Progression>;
  B: NonEmpty<Progression>;
  /** The two chords before the final tonic. */
  cadences: NonEmpty<readonly [Degree, Degree]>;
}

interface PitchedPlayer extends Player {
  /** The MIDI note that the part centres on. */
  register: number;
}

export interface Lead extends PitchedPlayer {
  rhythms: NonEmpty<Pattern>;
}

export interface ChordLayer extends PitchedPlayer {
  figure: 'block' | 'strum' | 'arpeggio';
  patterns: SectionPatterns;
}

export interface BassLayer extends PitchedPlayer {
  patterns: SectionPatterns;
}

export type Groove = Partial<Record<Drum, Pattern>>;

export interface Drummer extends Player {
  A: Groove;
  B: Groove;
  /** Two beats that lead into the next phrase. */
  fill: Groove;
  /** Added on the first beat of a section. */
  entrance: Groove;
  /** The final hit. */
  finish: Groove;
}

/**
 * A genre and its band. Gains are set from the EBU R 128 loudness of each part alone: the hook 3 LU
 * above the bass, the first chord layer 2 LU below it, and any other 6 LU below.
 */
export interface Style {
  /** At least 10 bpm wide, so that even the shortest slot has a tempo that fits. */
  tempo: TempoRange;
  /** Where the off-beat eighth falls in the beat: 0.5 is straight. */
  swing: number;
  reverbSeconds: number;
  harmony: Harmony;
  lead: Lead;
  chords: readonly ChordLayer[];
  basses: readonly BassLayer[];
  drums: Drummer;
}

import type { InstrumentName } from '../../instruments.ts';
import type { Player } from '../../score.ts';
import type { ChordLayer, Lead, Style } from '../../styles/style.ts';

/** A band for songs. Its A patterns play the verses, and its B patterns the choruses. */
export interface Genre extends Omit<Style, 'lead'> {
  /** What names it, in a tag that is lower case with spaces for hyphens. */
  words: RegExp;
  /** What suggests it when no tag names a genre. */
  hints?: RegExp;
  beatsPerBar: 3 | 4;
  lead: Omit<Lead, 'rhythms'>;
  /** Joins the lead in unison for the choruses. */
  double: Player;
}

/** Held chords that only the choruses have. */
export function chorusPad(instrument: InstrumentName, gainDb: number): ChordLayer {
  return {
    instrument,
    gainDb,
    pan: 0.2,
    register: 67,
    figure: 'block',
    patterns: { B: 'x--- ---- ---- ----' },
  };
}

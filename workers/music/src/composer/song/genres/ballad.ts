import { friendly } from '../../styles/friendly.ts';
import { chorusPad, type Genre } from './genre.ts';

/** Ballad: a flowing piano and a flute, with strings for the choruses. */
export const ballad: Genre = {
  words: /\b(ballads?|love song|lullaby|r ?[&n] ?b|soul|gospel)\b/,
  hints: /\b(piano|romantic|emotional)\b/,
  beatsPerBar: 4,
  tempo: [66, 78],
  swing: 0.5,
  reverbSeconds: 1.8,
  harmony: friendly.harmony,
  lead: { instrument: 'flute', gainDb: -5, pan: 0.1, register: 75 },
  double: { instrument: 'piano', gainDb: -1, pan: -0.1 },
  chords: [
    {
      instrument: 'piano',
      gainDb: 0,
      pan: -0.3,
      register: 58,
      figure: 'arpeggio',
      patterns: { A: 'x-o- o-o- x-o- o-o-', B: 'X-x- x-x- X-x- x-x-' },
    },
    chorusPad('strings', -9),
  ],
  basses: [
    {
      instrument: 'fretlessBass',
      gainDb: 0,
      pan: 0,
      register: 38,
      patterns: { A: '1--- ---- ---- ----', B: '1--- --1- 5--- ----' },
    },
  ],
  drums: {
    ...friendly.drums,
    instrument: 'standardKit',
    gainDb: -7,
    A: { kick: 'x... .... .... ....', rim: '.... o... .... o...' },
    B: { kick: 'X... ..o. x... ....', snare: '.... x... .... x...', ride: 'x.o. x.o. x.o. x.o.' },
  },
};

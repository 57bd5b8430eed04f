import { friendly } from '../../styles/friendly.ts';
import { professional } from '../../styles/professional.ts';
import { chorusPad, type Genre } from './genre.ts';

/** Pop: piano chords, a steady backbeat and a bright lead. */
export const pop: Genre = {
  words: /\b([kj]?pop)\b/,
  beatsPerBar: 4,
  tempo: [104, 120],
  swing: 0.5,
  reverbSeconds: 1.2,
  harmony: friendly.harmony,
  lead: { instrument: 'vibraphone', gainDb: 1, pan: 0.05, register: 72 },
  double: { instrument: 'sawLead', gainDb: -11, pan: -0.15 },
  chords: [
    {
      instrument: 'piano',
      gainDb: -4,
      pan: -0.3,
      register: 58,
      figure: 'block',
      patterns: { A: 'x--- --o- ---- o---', B: 'X--x --x- x--x --x-' },
    },
    {
      instrument: 'mutedGuitar',
      gainDb: -7,
      pan: 0.45,
      register: 60,
      figure: 'arpeggio',
      patterns: { A: 'x-o- x-o- x-o- x-o-', B: 'x-xo x-xo x-xo x-xo' },
    },
    chorusPad('synthStrings', -15),
  ],
  basses: professional.basses,
  drums: {
    ...friendly.drums,
    instrument: 'standardKit',
    gainDb: -5,
    A: { kick: 'X... ..x. .... ....', rim: '.... x... .... x...', closedHat: 'x.o. x.o. x.o. x.o.' },
    B: {
      kick: 'X... ..x. X... ....',
      snare: '.... x... .... x...',
      clap: '.... x... .... x...',
      closedHat: 'x.o. x.o. x.o. x.o.',
      tambourine: '..o. ..o. ..o. ..o.',
    },
  },
};

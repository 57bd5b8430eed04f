import { professional } from '../../styles/professional.ts';
import { urgent } from '../../styles/urgent.ts';
import { chorusPad, type Genre } from './genre.ts';

/** Electronic dance: four on the floor, an off-beat bass and chord stabs. */
export const dance: Genre = {
  words: /\b(electro\w*|dance|edm|house|techno|trance|dubstep|dnb|drum (and|&|n) bass)\b/,
  hints: /\b(club|rave|party)\b/,
  beatsPerBar: 4,
  tempo: [122, 130],
  swing: 0.5,
  reverbSeconds: 1.1,
  harmony: { ...urgent.harmony, colour: 'add9' },
  lead: { instrument: 'sawLead', gainDb: -5, pan: 0, register: 74 },
  double: { instrument: 'marimba', gainDb: -6, pan: 0.3 },
  chords: [
    {
      instrument: 'piano',
      gainDb: -4,
      pan: -0.3,
      register: 61,
      figure: 'block',
      patterns: { A: 'x-.x -.x- .... ....', B: 'X-.x -.x- .x-. x-..' },
    },
    chorusPad('synthStrings', -14),
  ],
  basses: [
    {
      instrument: 'synthBass',
      gainDb: -9,
      pan: 0,
      register: 37,
      patterns: { A: '..1- ..1- ..1- ..1-', B: '..X- .1X- ..X- .18-' },
    },
  ],
  drums: {
    ...professional.drums,
    instrument: 'drumMachine',
    gainDb: -14,
    A: { kick: 'X... X... X... X...', closedHat: '..x. ..x. ..x. ..x.' },
    B: {
      kick: 'X... X... X... X...',
      clap: '.... X... .... X...',
      closedHat: 'xo.o xo.o xo.o xo.o',
      openHat: '..x. ..x. ..x. ..x.',
    },
  },
};

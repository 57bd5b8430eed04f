import { friendly } from '../../styles/friendly.ts';
import { luxurious } from '../../styles/luxurious.ts';
import type { Genre } from './genre.ts';

/** Lo-fi: lazy seventh chords on an electric piano, over a soft swung beat. */
export const lofi: Genre = {
  words: /\b(lo ?fi|chill ?hop|trip ?hop|chill ?out)\b/,
  hints: /\b(study|chill)\b/,
  beatsPerBar: 4,
  tempo: [72, 86],
  swing: 0.6,
  reverbSeconds: 1.2,
  harmony: luxurious.harmony,
  lead: { instrument: 'piano', gainDb: 2, pan: 0.1, register: 70 },
  double: { instrument: 'vibraphone', gainDb: -5, pan: -0.2 },
  chords: [
    {
      instrument: 'electricPiano',
      gainDb: -7,
      pan: -0.3,
      register: 58,
      figure: 'strum',
      patterns: { A: 'x--- ---- ---- ----', B: 'x--- --o- ---- o---' },
    },
    {
      instrument: 'jazzGuitar',
      gainDb: -5,
      pan: 0.4,
      register: 60,
      figure: 'arpeggio',
      patterns: { A: '.... ..o- o--- ----', B: 'x-o- o-o- x-o- o---' },
    },
  ],
  basses: [
    {
      instrument: 'uprightBass',
      gainDb: -3,
      pan: 0,
      register: 36,
      patterns: { A: '1--- ---- --1- ----', B: '1--- --1- --5- 1---' },
    },
  ],
  drums: {
    ...friendly.drums,
    instrument: 'standardKit',
    gainDb: -5,
    A: { kick: 'x... .... ..x. ....', rim: '.... x... .... x...', closedHat: 'o.o. o.o. o.o. o.o.' },
    B: { kick: 'X... ..o. ..x. ....', snare: '.... o... .... o...', closedHat: 'x.o. x.o. x.o. x.o.' },
  },
};

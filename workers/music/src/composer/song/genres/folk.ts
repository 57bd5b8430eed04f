import { friendly } from '../../styles/friendly.ts';
import type { Genre } from './genre.ts';

/** Folk and country: a strummed guitar, an upright bass and a whistle-like flute. */
export const folk: Genre = {
  words: /\b(folk|acoustic|country|bluegrass|americana|celtic|songwriter|shanty)\b/,
  hints: /\b(guitars?|banjo|ukulele|campfire)\b/,
  beatsPerBar: 4,
  tempo: [92, 110],
  swing: 0.55,
  reverbSeconds: 1,
  harmony: friendly.harmony,
  lead: { instrument: 'flute', gainDb: -5, pan: 0.15, register: 75 },
  double: { instrument: 'strings', gainDb: -9, pan: -0.1 },
  chords: [
    {
      instrument: 'steelGuitar',
      gainDb: -4,
      pan: -0.35,
      register: 57,
      figure: 'strum',
      patterns: { A: 'x--- o-o- x--- o-o-', B: 'X--- x-o- --o- x-o-' },
    },
    {
      instrument: 'steelGuitar',
      gainDb: -6,
      pan: 0.45,
      register: 66,
      figure: 'arpeggio',
      patterns: { A: 'o--- ---- ---- ----', B: 'x-o- x-oo x-o- x-oo' },
    },
  ],
  basses: [
    {
      instrument: 'uprightBass',
      gainDb: -3,
      pan: 0,
      register: 38,
      patterns: { A: '1--- ---. 5--- ---.', B: '1--- --1- 5--- 3---' },
    },
  ],
  drums: {
    ...friendly.drums,
    instrument: 'brushKit',
    gainDb: -8,
    A: { kick: 'x... .... o... ....', shaker: 'x.o. x.o. x.o. x.o.' },
    B: {
      kick: 'X... .... x... ....',
      snare: '.... x... .... x...',
      shaker: 'x.o. x.o. x.o. x.o.',
      tambourine: '.... x... .... x...',
    },
  },
};

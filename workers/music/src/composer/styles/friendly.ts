import type { Style } from './style.ts';

/** Acoustic pop: a strummed guitar, a shaker and a flute. */
export const friendly: Style = {
  tempo: [100, 116],
  swing: 0.54,
  reverbSeconds: 0.9,
  harmony: {
    mode: 'major',
    colour: 'triad',
    A: [
      [1, 5, 6, 4],
      [1, 4, 1, 5],
      [1, 6, 4, 5],
      [1, 3, 4, 5],
    ],
    B: [
      [6, 4, 1, 5],
      [4, 5, 3, 6],
      [4, 1, 2, 5],
    ],
    cadences: [
      [4, 5],
      [2, 5],
    ],
  },
  lead: {
    instrument: 'flute',
    gainDb: -5,
    pan: 0.15,
    register: 74,
    rhythms: ['X-x- x-X- --x- X---', 'X--- x-x- X-x- x---', 'X-x- X--- x-x- X---'],
  },
  chords: [
    {
      instrument: 'steelGuitar',
      gainDb: -4,
      pan: -0.35,
      register: 59,
      figure: 'strum',
      patterns: { A: 'X--- x-o- --o- x-o-', B: 'X--- --o- x--- o-o-' },
    },
    {
      instrument: 'electricPiano',
      gainDb: -9,
      pan: 0.4,
      register: 62,
      figure: 'block',
      patterns: { A: 'o--- ---- ---- ----', B: 'x--- --o- ---- o---' },
    },
  ],
  basses: [
    {
      instrument: 'fingeredBass',
      gainDb: -5,
      pan: 0,
      register: 36,
      patterns: { A: '1--- --1- 5--- --5-', B: '1--- --1- 3--- 5---' },
    },
  ],
  drums: {
    instrument: 'standardKit',
    gainDb: -5,
    pan: 0,
    A: {
      kick: 'X... ..o. x... ....',
      rim: '.... x... .... x...',
      shaker: 'x.o. x.o. x.o. x.o.',
    },
    B: {
      kick: 'X... ..o. x... ..o.',
      snare: '.... o... .... o...',
      closedHat: 'x.o. x.o. x.o. x.o.',
      tambourine: '.... .... .... o...',
    },
    fill: { kick: 'x... ....', snare: '..o. x.oo', shaker: 'x.o. x.o.' },
    entrance: { crash: 'o' },
    finish: { kick: 'X', crash: 'x' },
  },
};

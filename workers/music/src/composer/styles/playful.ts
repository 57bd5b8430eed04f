import type { Style } from './style.ts';

/** Cartoon shuffle: an oom-pah bass, pizzicato, wood blocks and a xylophone. */
export const playful: Style = {
  tempo: [116, 132],
  swing: 0.66,
  reverbSeconds: 0.6,
  harmony: {
    mode: 'major',
    colour: 'triad',
    A: [
      [1, 6, 2, 5],
      [1, 4, 5, 1],
      [1, 1, 2, 5],
      [1, 5, 5, 1],
    ],
    B: [
      [4, 1, 2, 5],
      [4, 4, 1, 6],
      [3, 6, 2, 5],
    ],
    cadences: [
      [2, 5],
      [4, 5],
    ],
  },
  lead: {
    instrument: 'xylophone',
    gainDb: 7,
    pan: 0.15,
    register: 79,
    rhythms: ['X.x. X.x. X... X...', 'X.x. ..x. X.x. X...', 'X... x.x. X.x. X...'],
  },
  chords: [
    {
      instrument: 'pizzicato',
      gainDb: -7,
      pan: -0.35,
      register: 60,
      figure: 'block',
      patterns: { A: '.... x-.. .... x-o.', B: '..x- ..x- ..x- ..x-' },
    },
    {
      instrument: 'marimba',
      gainDb: -5,
      pan: 0.4,
      register: 62,
      figure: 'arpeggio',
      patterns: { A: 'x-.. ..o- x-.. ....', B: 'x-o- x-.. x-o- x-..' },
    },
  ],
  basses: [
    {
      instrument: 'uprightBass',
      gainDb: -3,
      pan: 0,
      register: 38,
      patterns: { A: '1--. .... 5--. ....', B: '1--. 3--. 5--. 3--.' },
    },
  ],
  drums: {
    instrument: 'standardKit',
    gainDb: -4,
    pan: 0,
    A: {
      kick: 'x... .... x... ....',
      pedalHat: '.... x... .... x...',
      highBlock: '.... ..o. .... ....',
      lowBlock: '.... .... .... ..o.',
    },
    B: {
      kick: 'x... .... x... ....',
      clap: '.... o... .... o...',
      closedHat: 'x... x.o. x... x.o.',
    },
    fill: { kick: 'x... ....', highBlock: 'x.o. ....', lowBlock: '.... x.o.' },
    entrance: { triangle: 'o' },
    finish: { kick: 'X', triangle: 'x', crash: 'o' },
  },
};

import type { Style } from './style.ts';

/** Lounge jazz: seventh chords, brushes, an upright bass and a vibraphone. */
export const luxurious: Style = {
  tempo: [80, 94],
  swing: 0.62,
  reverbSeconds: 1.6,
  harmony: {
    mode: 'major',
    colour: 'seventh',
    A: [
      [1, 6, 2, 5],
      [1, 4, 3, 6],
      [1, 3, 2, 5],
    ],
    B: [
      [4, 3, 2, 5],
      [2, 5, 3, 6],
      [4, 5, 3, 6],
    ],
    cadences: [[2, 5]],
  },
  lead: {
    instrument: 'vibraphone',
    gainDb: 1,
    pan: 0.25,
    register: 66,
    rhythms: ['x-x- X-x- ---- x---', 'X--- x-x- X--- --x-', 'x-X- --x- x-x- X---'],
  },
  chords: [
    {
      instrument: 'electricPiano',
      gainDb: -8,
      pan: -0.3,
      register: 60,
      figure: 'strum',
      patterns: { A: 'x--- --o- ---- ----', B: 'x--- ---- --o- ----' },
    },
    {
      instrument: 'jazzGuitar',
      gainDb: -9,
      pan: 0.45,
      register: 57,
      figure: 'strum',
      patterns: { A: '.... o-.. .... o-..', B: 'o--. x-.. o--. x-..' },
    },
  ],
  basses: [
    {
      instrument: 'uprightBass',
      gainDb: -3,
      pan: 0,
      register: 37,
      patterns: { A: '1--- ---- 5--- --5-', B: '1--- 3--- 5--- 3---' },
    },
  ],
  drums: {
    instrument: 'brushKit',
    gainDb: -10,
    pan: 0,
    A: {
      ride: 'o... x.o. o... x.o.',
      pedalHat: '.... o... .... o...',
      snare: '.... o... .... o...',
    },
    B: {
      kick: 'o... .... o... ....',
      ride: 'x... x.o. x... x.o.',
      pedalHat: '.... x... .... x...',
      snare: '.... x... ..o. x...',
    },
    fill: { ride: 'o... o...', snare: 'o.o. x.o.' },
    entrance: { crash: 'o' },
    finish: { kick: 'x', ride: 'X' },
  },
};

import type { Style } from './style.ts';

/** Ambient: a slow harp over soft strings, with barely a pulse. */
export const calm: Style = {
  tempo: [64, 78],
  swing: 0.5,
  reverbSeconds: 2.2,
  harmony: {
    mode: 'major',
    colour: 'add9',
    A: [
      [1, 4, 1, 4],
      [1, 6, 4, 4],
      [1, 3, 4, 4],
      [1, 4, 6, 4],
    ],
    B: [
      [6, 4, 2, 5],
      [4, 3, 2, 4],
      [6, 3, 4, 5],
    ],
    cadences: [
      [4, 5],
      [2, 5],
    ],
  },
  lead: {
    instrument: 'celesta',
    gainDb: 6,
    pan: 0.2,
    register: 77,
    rhythms: ['x-o- x--- x-o- x---', 'x--o x-o- x--- x---', 'x-o- x-o- x--- ----'],
  },
  chords: [
    {
      instrument: 'harp',
      gainDb: -1,
      pan: -0.35,
      register: 60,
      figure: 'arpeggio',
      patterns: { A: 'x-o- o-o- x-o- o-o-', B: 'x-oo o-o- x-oo o-o-' },
    },
    {
      instrument: 'strings',
      gainDb: -6,
      pan: 0.35,
      register: 57,
      figure: 'block',
      patterns: { A: 'o--- ---- ---- ----', B: 'o--- ---- ---- ----' },
    },
  ],
  basses: [
    {
      instrument: 'fretlessBass',
      gainDb: 1,
      pan: 0,
      register: 38,
      patterns: { A: '1--- ---- ---- ----', B: '1--- ---- ---- 5---' },
    },
  ],
  drums: {
    instrument: 'brushKit',
    gainDb: -11,
    pan: 0,
    A: { shaker: '.... o... .... o...' },
    B: { kick: 'o... .... ..o. ....', shaker: 'o.o. x.o. o.o. x.o.' },
    fill: { ride: 'o... o.o.' },
    entrance: { triangle: 'o' },
    finish: { ride: 'x', triangle: 'o' },
  },
};

import type { Style } from './style.ts';

/** Film trailer: a string ostinato, timpani, a marching snare and horns. */
export const dramatic: Style = {
  tempo: [84, 100],
  swing: 0.5,
  reverbSeconds: 2,
  harmony: {
    mode: 'minor',
    colour: 'triad',
    A: [
      [1, 6, 3, 7],
      [1, 6, 4, 5],
      [1, 4, 6, 5],
      [1, 3, 6, 5],
    ],
    B: [
      [6, 4, 1, 5],
      [4, 6, 7, 5],
      [6, 7, 1, 5],
    ],
    cadences: [
      [4, 5],
      [6, 5],
    ],
  },
  lead: {
    instrument: 'horns',
    gainDb: -3,
    pan: -0.1,
    register: 62,
    rhythms: ['X--x X--- x-x- X---', 'X-x- X--x X--- X---', 'X--- x-x- X--x X---'],
  },
  chords: [
    {
      instrument: 'strings',
      gainDb: -5,
      pan: -0.35,
      register: 55,
      figure: 'block',
      patterns: { A: 'X-o- o-X- o-o- X-o-', B: 'X-oo x-oo X-oo x-oo' },
    },
    {
      instrument: 'synthStrings',
      gainDb: -15,
      pan: 0.4,
      register: 67,
      figure: 'block',
      patterns: { B: 'x--- ---- ---- ----' },
    },
  ],
  basses: [
    {
      instrument: 'contrabass',
      gainDb: -2,
      pan: 0,
      register: 36,
      patterns: { A: '1--- ---- ---- ----', B: '1--- ---- 1--- ----' },
    },
    {
      instrument: 'timpani',
      gainDb: -4,
      pan: 0.2,
      register: 43,
      patterns: { A: 'X--- ---- ---- o-o-', B: 'X--- --x- ---- x-o-' },
    },
  ],
  drums: {
    instrument: 'orchestraKit',
    gainDb: -6,
    pan: 0,
    A: { kick: 'X... ..x. .... ....' },
    B: { kick: 'X... ..x. .... x...', snare: 'x.oo o.o. x.oo o.oo' },
    fill: { kick: 'x... x.x.', snare: 'oooo ooxx' },
    entrance: { crash: 'o' },
    finish: { kick: 'X', crash: 'X' },
  },
};

import type { Style } from './style.ts';

/** Breaking news: a ticking hi-hat, a restless synth bass and brass stabs. */
export const urgent: Style = {
  tempo: [142, 160],
  swing: 0.5,
  reverbSeconds: 0.7,
  harmony: {
    mode: 'minor',
    colour: 'triad',
    A: [
      [1, 1, 6, 7],
      [1, 1, 4, 5],
      [1, 7, 1, 6],
      [1, 6, 1, 5],
    ],
    B: [
      [4, 4, 6, 5],
      [6, 7, 4, 5],
      [4, 1, 6, 7],
    ],
    cadences: [
      [6, 7],
      [6, 5],
    ],
  },
  lead: {
    instrument: 'brass',
    gainDb: -6,
    pan: 0.1,
    register: 68,
    rhythms: ['X-.X -.X- x-x- X---', 'X-xx X-.. X-xx X---', 'X-x- X-.x -.x- X---'],
  },
  chords: [
    {
      instrument: 'strings',
      gainDb: -4,
      pan: -0.35,
      register: 58,
      figure: 'block',
      patterns: { A: 'X-.x -.x- .... x-..', B: 'X-.x -.x- X-.x -.x-' },
    },
    {
      instrument: 'marimba',
      gainDb: -7,
      pan: 0.45,
      register: 64,
      figure: 'arpeggio',
      patterns: { A: 'x.oo x.oo x.oo x.oo', B: 'xooo xooo xooo xooo' },
    },
  ],
  basses: [
    {
      instrument: 'synthBass',
      gainDb: -10,
      pan: 0,
      register: 37,
      patterns: { A: 'X.11 1.11 X.11 1.11', B: 'X.11 8.11 X.11 8.15' },
    },
  ],
  drums: {
    instrument: 'standardKit',
    gainDb: -6,
    pan: 0,
    A: {
      kick: 'X..x ..x. .... x...',
      rim: '.... x... .... x...',
      closedHat: 'Xoxo Xoxo Xoxo Xoxo',
    },
    B: {
      kick: 'X..x ..x. X..x ..x.',
      snare: '.... x... .... x...',
      closedHat: 'Xoxo Xoxo Xoxo Xoxo',
    },
    fill: { kick: 'X... X...', snare: 'oooo xxxX' },
    entrance: { crash: 'x' },
    finish: { kick: 'X', lowTom: 'X', crash: 'X' },
  },
};

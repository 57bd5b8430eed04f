import type { Style } from './style.ts';

/** Dance rock: four on the floor, driving guitars and a saw lead. */
export const energetic: Style = {
  tempo: [124, 138],
  swing: 0.5,
  reverbSeconds: 0.8,
  harmony: {
    mode: 'mixolydian',
    colour: 'triad',
    A: [
      [1, 7, 4, 1],
      [1, 1, 7, 4],
      [1, 4, 7, 4],
      [1, 5, 7, 4],
    ],
    B: [
      [6, 7, 1, 1],
      [4, 4, 6, 7],
      [2, 4, 6, 7],
    ],
    cadences: [
      [4, 7],
      [6, 7],
    ],
  },
  lead: {
    instrument: 'sawLead',
    gainDb: -4,
    pan: 0,
    register: 72,
    rhythms: ['X-.x -.X- x-x- X---', 'X-x- .xX- .xx- X---', 'X-xx X-x- X-.x X---'],
  },
  chords: [
    {
      instrument: 'overdrivenGuitar',
      gainDb: -8,
      pan: -0.45,
      register: 53,
      figure: 'block',
      patterns: { A: 'X-.x -.x- .... x-..', B: 'X--- ---- --x- ----' },
    },
    {
      instrument: 'mutedGuitar',
      gainDb: -6,
      pan: 0.45,
      register: 57,
      figure: 'arpeggio',
      patterns: { A: 'x-o- x-o- x-o- x-o-', B: 'xoxo xoxo xoxo xoxo' },
    },
  ],
  basses: [
    {
      instrument: 'pickedBass',
      gainDb: -6,
      pan: 0,
      register: 34,
      patterns: { A: 'X-1- 1-1- 1-1- 1-5-', B: 'X-8- 1-8- 1-8- 1-8-' },
    },
  ],
  drums: {
    instrument: 'powerKit',
    gainDb: -9,
    pan: 0,
    A: {
      kick: 'X... X... X... X...',
      snare: '.... x... .... x...',
      closedHat: 'x.X. x.X. x.X. x.X.',
    },
    B: {
      kick: 'X... X... X... X...',
      snare: '.... x... .... x...',
      closedHat: 'x... x... x... x...',
      openHat: '..x. ..x. ..x. ..x.',
    },
    fill: { kick: 'X... X...', snare: 'x.xx ....', highTom: '.... xx..', lowTom: '.... ..xx' },
    entrance: { crash: 'x' },
    finish: { kick: 'X', snare: 'x', crash: 'X' },
  },
};

import type { Style } from './style.ts';

/** Corporate: an even muted pulse, open chords and a clean piano logo. */
export const professional: Style = {
  tempo: [108, 122],
  swing: 0.5,
  reverbSeconds: 1.2,
  harmony: {
    mode: 'major',
    colour: 'add9',
    A: [
      [1, 1, 6, 4],
      [1, 4, 6, 5],
      [1, 5, 4, 4],
      [1, 6, 5, 4],
    ],
    B: [
      [6, 5, 4, 4],
      [2, 6, 4, 5],
      [4, 6, 2, 5],
    ],
    cadences: [
      [4, 5],
      [6, 5],
    ],
  },
  lead: {
    instrument: 'piano',
    gainDb: 2,
    pan: 0.1,
    register: 73,
    rhythms: ['X--x --X- --x- X---', 'X-x- X--- x--- X---', 'X--- x-x- --x- X---'],
  },
  chords: [
    {
      instrument: 'mutedGuitar',
      gainDb: -4,
      pan: -0.4,
      register: 60,
      figure: 'arpeggio',
      patterns: { A: 'X-x- x-X- x-x- X-x-', B: 'X-xo x-X- xox- X-xo' },
    },
    {
      instrument: 'synthStrings',
      gainDb: -14,
      pan: 0.35,
      register: 58,
      figure: 'block',
      patterns: { A: 'o--- ---- ---- ----', B: 'x--- ---- ---- ----' },
    },
  ],
  basses: [
    {
      instrument: 'fingeredBass',
      gainDb: -5,
      pan: 0,
      register: 36,
      patterns: { A: '1--- -.1- ---- -.1-', B: '1-1- 1-1- 1-1- 1-5-' },
    },
  ],
  drums: {
    instrument: 'drumMachine',
    gainDb: -16,
    pan: 0,
    A: { kick: 'x... o... x... o...', closedHat: '..x. ..x. ..x. ..x.' },
    B: {
      kick: 'x... x... x... x...',
      clap: '.... o... .... o...',
      closedHat: 'o.xo o.x. o.xo o.x.',
    },
    fill: { kick: 'x... x.o.', clap: '.... o..o', closedHat: 'ooxo ooxx' },
    entrance: { crash: 'o' },
    finish: { kick: 'X', crash: 'x' },
  },
};

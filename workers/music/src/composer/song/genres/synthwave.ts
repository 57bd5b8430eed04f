import { dramatic } from '../../styles/dramatic.ts';
import { energetic } from '../../styles/energetic.ts';
import type { Genre } from './genre.ts';

/** Synthwave: a pulsing bass, arpeggios, big drums and a saw lead. */
export const synthwave: Genre = {
  words: /\b((synth|retro|vapou?r|dark|new|chill) ?wave|synth ?pop|outrun|cyberpunk)\b/,
  hints: /\b(synths?|80'?s|eighties|retro|neon)\b/,
  beatsPerBar: 4,
  tempo: [98, 114],
  swing: 0.5,
  reverbSeconds: 1.8,
  harmony: {
    ...dramatic.harmony,
    A: [
      [1, 6, 3, 7],
      [1, 7, 6, 7],
      [1, 4, 6, 7],
    ],
    B: [
      [6, 7, 1, 1],
      [6, 3, 7, 1],
      [4, 6, 1, 7],
    ],
    cadences: [[6, 7]],
  },
  lead: { instrument: 'sawLead', gainDb: -5, pan: 0, register: 72 },
  double: { instrument: 'brass', gainDb: -13, pan: -0.25 },
  chords: [
    {
      instrument: 'synthStrings',
      gainDb: -12,
      pan: -0.35,
      register: 58,
      figure: 'block',
      patterns: { A: 'o--- ---- ---- ----', B: 'x--- ---- ---- ----' },
    },
    {
      instrument: 'sawLead',
      gainDb: -9,
      pan: 0.45,
      register: 62,
      figure: 'arpeggio',
      patterns: { A: 'x.o. x.o. x.o. x.o.', B: 'xoxo xoxo xoxo xoxo' },
    },
  ],
  basses: [
    {
      instrument: 'synthBass',
      gainDb: -9,
      pan: 0,
      register: 37,
      patterns: { A: '1-1. 1-1. 1-1. 1-1.', B: 'X-11 8-11 X-11 8-11' },
    },
  ],
  drums: {
    ...energetic.drums,
    instrument: 'powerKit',
    gainDb: -9,
    A: { kick: 'X... .... X... ....', snare: '.... x... .... x...', closedHat: 'x.o. x.o. x.o. x.o.' },
    B: { kick: 'X... X... X... X...', snare: '.... X... .... X...', closedHat: 'xoxo xoxo xoxo xoxo' },
  },
};

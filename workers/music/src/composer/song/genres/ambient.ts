import { calm } from '../../styles/calm.ts';
import { dramatic } from '../../styles/dramatic.ts';
import type { Genre } from './genre.ts';

/** Ambient and cinematic: a piano over harp and strings, with horns for the choruses. */
export const ambient: Genre = {
  words: /\b(ambient|cinematic|orchestra\w*|classical|soundtrack|film|score|new age|meditat\w+)\b/,
  hints: /\b(epic|atmospheric|ethereal|strings)\b/,
  beatsPerBar: 4,
  tempo: [66, 80],
  swing: 0.5,
  reverbSeconds: 2.8,
  harmony: calm.harmony,
  lead: { instrument: 'piano', gainDb: 3, pan: 0.1, register: 69 },
  double: { instrument: 'horns', gainDb: -8, pan: -0.2 },
  chords: calm.chords,
  basses: [
    {
      instrument: 'contrabass',
      gainDb: -4,
      pan: 0,
      register: 36,
      patterns: { A: '1--- ---- ---- ----', B: '1--- ---- 1--- ----' },
    },
  ],
  drums: {
    ...dramatic.drums,
    instrument: 'orchestraKit',
    gainDb: -9,
    A: { kick: 'o... .... .... ....' },
    B: { kick: 'X... ..o. x... ....', snare: '.... o... .... o.oo' },
  },
};

import { luxurious } from '../../styles/luxurious.ts';
import type { Genre } from './genre.ts';

/** Jazz: a walking bass, a swung ride cymbal and a vibraphone. */
export const jazz: Genre = {
  words: /\b(jazzy?|swing|bebop|blues|bossa|lounge|big band)\b/,
  hints: /\b(sax|saxophone)\b/,
  beatsPerBar: 4,
  tempo: [108, 132],
  swing: 0.65,
  reverbSeconds: 1.3,
  harmony: luxurious.harmony,
  lead: { instrument: 'vibraphone', gainDb: 1, pan: 0.2, register: 71 },
  double: { instrument: 'flute', gainDb: -12, pan: -0.15 },
  chords: [
    {
      instrument: 'piano',
      gainDb: -4,
      pan: -0.35,
      register: 59,
      figure: 'block',
      patterns: { A: 'x--- ..o- .... ....', B: 'x--- ..x- --.. o-..' },
    },
    {
      instrument: 'jazzGuitar',
      gainDb: -10,
      pan: 0.45,
      register: 57,
      figure: 'strum',
      patterns: { A: '.... o-.. .... o-..', B: 'o--. x-.. o--. x-..' },
    },
  ],
  basses: luxurious.basses,
  drums: { ...luxurious.drums, gainDb: -7 },
};

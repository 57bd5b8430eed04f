import { energetic } from '../../styles/energetic.ts';
import type { Genre } from './genre.ts';

/** Rock: driving guitars, a picked bass and a hard backbeat. */
export const rock: Genre = {
  words: /\b(rock|\w*metal|punk|grunge|emo|hardcore|alternative)\b/,
  hints: /\b(indie|electric guitars?)\b/,
  beatsPerBar: 4,
  tempo: [118, 140],
  swing: 0.5,
  reverbSeconds: 0.9,
  harmony: energetic.harmony,
  lead: { instrument: 'overdrivenGuitar', gainDb: 0, pan: 0.05, register: 68 },
  double: { instrument: 'sawLead', gainDb: -13, pan: 0.25 },
  chords: energetic.chords,
  basses: [
    {
      instrument: 'pickedBass',
      gainDb: -6,
      pan: 0,
      register: 34,
      patterns: { A: '1-1- 1-1- 1-1- 1-1-', B: 'X-1- 1-1- X-1- 1-5-' },
    },
  ],
  drums: {
    ...energetic.drums,
    instrument: 'powerKit',
    gainDb: -9,
    A: { kick: 'X... .... X.x. ....', snare: '.... x... .... x...', closedHat: 'x.o. x.o. x.o. x.o.' },
    B: { kick: 'X... ..x. X.x. ....', snare: '.... X... .... X...', ride: 'X.x. X.x. X.x. X.x.' },
  },
};

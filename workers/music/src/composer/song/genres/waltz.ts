import { luxurious } from '../../styles/luxurious.ts';
import { playful } from '../../styles/playful.ts';
import { chorusPad, type Genre } from './genre.ts';

/** Waltz: the bass on one, and chords on two and three. */
export const waltz: Genre = {
  words: /\b(waltz\w*|valse|3\/4|three four|minuet)\b/,
  beatsPerBar: 3,
  tempo: [126, 150],
  swing: 0.5,
  reverbSeconds: 1.6,
  harmony: playful.harmony,
  lead: { instrument: 'flute', gainDb: -5, pan: 0.15, register: 75 },
  double: { instrument: 'celesta', gainDb: -1, pan: -0.2 },
  chords: [
    {
      instrument: 'piano',
      gainDb: -3,
      pan: -0.3,
      register: 59,
      figure: 'block',
      patterns: { A: '.... x--. o--.', B: '.... X--. x--.' },
    },
    chorusPad('strings', -10),
  ],
  basses: [
    {
      instrument: 'uprightBass',
      gainDb: -4,
      pan: 0,
      register: 38,
      patterns: { A: '1--- ---. ....', B: 'X--- ---- 5--.' },
    },
  ],
  drums: {
    ...luxurious.drums,
    instrument: 'brushKit',
    gainDb: -9,
    A: { kick: 'x... .... ....', pedalHat: '.... o... o...' },
    B: { kick: 'X... .... ....', snare: '.... x... o...', ride: 'x... o... o...' },
  },
};

import { urgent } from '../../styles/urgent.ts';
import { chorusPad, type Genre } from './genre.ts';

/** Funk and disco: an octave bass, a scratching guitar and brass. */
export const funk: Genre = {
  words: /\b(funky?|disco|boogie|motown|afrobeats?)\b/,
  hints: /\b(groov[ey]|70'?s)\b/,
  beatsPerBar: 4,
  tempo: [106, 120],
  swing: 0.52,
  reverbSeconds: 0.7,
  harmony: {
    ...urgent.harmony,
    colour: 'seventh',
    A: [
      [1, 1, 4, 4],
      [1, 4, 1, 4],
    ],
  },
  lead: { instrument: 'brass', gainDb: -6, pan: 0.1, register: 70 },
  double: { instrument: 'sawLead', gainDb: -13, pan: -0.2 },
  chords: [
    {
      instrument: 'mutedGuitar',
      gainDb: -7,
      pan: -0.45,
      register: 60,
      figure: 'block',
      patterns: { A: '..x. o..x ..x. o.o.', B: 'o.xo .ox. o.xo .ox.' },
    },
    {
      instrument: 'electricPiano',
      gainDb: -9,
      pan: 0.4,
      register: 60,
      figure: 'block',
      patterns: { A: 'x-.. ..o- .... ....', B: 'x-.x -.x- .... x-..' },
    },
    chorusPad('strings', -12),
  ],
  basses: [
    {
      instrument: 'fingeredBass',
      gainDb: -3,
      pan: 0,
      register: 34,
      patterns: { A: 'X-.1 ..8. .1-. 5.8.', B: 'X-8. 1-8. 1-8. 1-8.' },
    },
  ],
  drums: {
    ...urgent.drums,
    instrument: 'standardKit',
    gainDb: -5,
    A: { kick: 'X... ..x. ..x. ....', snare: '.... x... .... x...', closedHat: 'xoxo xoxo xoxo xoxo' },
    B: {
      kick: 'X... X... X... X...',
      snare: '.... x... .... x...',
      clap: '.... x... .... x...',
      closedHat: 'xo.. xo.. xo.. xo..',
      openHat: '..x. ..x. ..x. ..x.',
    },
  },
};

import { professional } from '../../styles/professional.ts';
import { urgent } from '../../styles/urgent.ts';
import { chorusPad, type Genre } from './genre.ts';

/** Hip hop: a drum machine, a deep bass and a piano loop. */
export const hipHop: Genre = {
  words: /\b(hip ?hop|t?rap|boom ?bap|drill|grime|phonk)\b/,
  hints: /\b(beats?|urban)\b/,
  beatsPerBar: 4,
  tempo: [84, 96],
  swing: 0.54,
  reverbSeconds: 0.8,
  harmony: urgent.harmony,
  lead: { instrument: 'vibraphone', gainDb: 1, pan: 0.1, register: 71 },
  double: { instrument: 'flute', gainDb: -12, pan: -0.2 },
  chords: [
    {
      instrument: 'piano',
      gainDb: -4,
      pan: -0.3,
      register: 58,
      figure: 'block',
      patterns: { A: 'x--- --o- ---- ----', B: 'x--- --x- --o- x---' },
    },
    chorusPad('strings', -11),
  ],
  basses: [
    {
      instrument: 'synthBass',
      gainDb: -8,
      pan: 0,
      register: 37,
      patterns: { A: '1--- --.1 --1- ....', B: 'X--- --.1 --1- -.5-' },
    },
  ],
  drums: {
    ...professional.drums,
    instrument: 'drumMachine',
    gainDb: -14,
    A: { kick: 'X... ...x ..x. ....', snare: '.... x... .... x...', closedHat: 'x.o. x.o. x.o. x.o.' },
    B: {
      kick: 'X... ...x ..X. ..x.',
      snare: '.... X... .... X...',
      clap: '.... x... .... x...',
      closedHat: 'xoxo xoxo xoxo xxxx',
    },
  },
};

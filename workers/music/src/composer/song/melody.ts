import type { StanzaKind } from '@backline/lyrics';
import type { Key } from '../harmony.ts';
import { seededRandom } from '../random.ts';
import type { Note } from '../score.ts';
import { phrase } from './phrase.ts';
import type { PlacedPassage } from './song-bars.ts';
import { countSyllables } from './syllables.ts';

const WORDLESS_PHRASE_BARS = 2;
const WORDLESS_NOTES_PER_BAR = 3.5;
/** The first and third lines share an idea, and the others answer it. */
const IDEAS = [0, 1, 0, 2];

/** Which tune each kind has, and how many semitones above the lead's register. The intro hints at the chorus. */
const TUNES: Record<StanzaKind, { tune: number; lift: number }> = {
  intro: { tune: 1, lift: 2 },
  verse: { tune: 0, lift: -3 },
  chorus: { tune: 1, lift: 2 },
  bridge: { tune: 2, lift: 0 },
  outro: { tune: 0, lift: -3 },
};

/** A phrase for each line. It owes nothing to the passage's place in the song, so a repeat is exact. */
export function melodyOf(passage: PlacedPassage, key: Key, register: number, seed: number): Note[] {
  const { tune, lift } = TUNES[passage.kind];
  const barsEach = passage.lines.length > 0 ? passage.bars / passage.lines.length : WORDLESS_PHRASE_BARS;
  const count = Math.ceil(passage.bars / barsEach);
  return Array.from({ length: count }, (_, index) => {
    const bars = passage.chords.slice(index * barsEach, (index + 1) * barsEach);
    const line = passage.lines[index];
    const syllables = line
      ? countSyllables(line)
      : Math.floor(bars.length * WORDLESS_NOTES_PER_BAR) - (index % 2);
    const home = index === count - 1 ? key.tonic : undefined;
    const idea = 1 + tune * IDEAS.length + (IDEAS[index % IDEAS.length] ?? 0);
    return phrase({ bars, syllables, register: register + lift, home }, seededRandom(seed + idea));
  }).flat();
}

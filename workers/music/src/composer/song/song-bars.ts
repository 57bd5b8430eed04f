import type { StanzaKind } from '@backline/lyrics';
import { chordOn, type Degree, type Key } from '../harmony.ts';
import { pick, type Random } from '../random.ts';
import type { Bar } from '../score.ts';
import type { Harmony, Progression } from '../styles/style.ts';
import type { Passage } from './passage.ts';

const BARS_BETWEEN_FILLS = 8;

export interface PlacedPassage extends Passage {
  /** In beats from the start of the song. */
  start: number;
  end: number;
  /** Whether the whole band plays. */
  isFull: boolean;
  chords: Bar[];
}

/** Puts passages end to end, with one progression for each kind and a cadence into the final hit. */
export function placePassages(
  passages: readonly Passage[],
  key: Key,
  harmony: Harmony,
  beatsPerBar: number,
  random: Random,
): PlacedPassage[] {
  const [verse, chorus] = [pick(random, harmony.A), pick(random, harmony.B)];
  const bridge = harmony.B.find(([first]) => first !== chorus[0]) ?? chorus;
  const progressions: Record<StanzaKind, Progression> = {
    intro: chorus,
    verse,
    chorus,
    bridge,
    outro: verse,
  };
  const cadence = pick(random, harmony.cadences);
  // A song with no chorus still needs a peak.
  const hasChorus = passages.some(({ kind }) => kind === 'chorus');
  const peak = hasChorus ? -1 : passages.findLastIndex(({ kind }) => kind === 'verse');

  let end = 0;
  return passages.map((passage, position) => {
    const start = end;
    end += passage.bars * beatsPerBar;
    const isFull = passage.kind === 'chorus' || position === peak;
    const chords = Array.from({ length: passage.bars }, (_, index): Bar => {
      const closing = position === passages.length - 1 ? cadence[index - passage.bars + 2] : undefined;
      const degree: Degree = closing ?? progressions[passage.kind][index % 4] ?? 1;
      return {
        start: start + index * beatsPerBar,
        beats: beatsPerBar,
        chord: chordOn(key, degree, harmony.colour),
        section: isFull ? 'B' : 'A',
        fill: index === passage.bars - 1 || (index + 1) % BARS_BETWEEN_FILLS === 0,
      };
    });
    return { ...passage, start, end, isFull, chords };
  });
}

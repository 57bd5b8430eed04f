import type { Stanza } from '@backline/lyrics';
import { barsIn, type Passage } from './passage.ts';

/** The time that a line takes when it is comfortable, and the least in which it can be followed. */
const LONGEST_LINE_SECONDS = 5.6;
const SHORTEST_LINE_SECONDS = 1.4;
/** A tag with no words under it, such as "[Solo]", lasts as long as this many lines. */
const WORDLESS_LINES = 2;
const MOST_NAMES_IN_WARNING = 6;

export interface Fit {
  passages: Passage[];
  warnings: string[];
}

/** Gives stanzas at most `room` bars: first by fewer bars a line, then by leaving the last ones out. */
export function fitStanzas(stanzas: readonly Stanza[], room: number, barSeconds: number): Fit {
  const tightest = barSeconds < SHORTEST_LINE_SECONDS && room > 1 ? 2 : 1;
  const kept: Stanza[] = [];
  for (const stanza of stanzas) {
    if (barsIn(spaced([...kept, stanza], tightest, tightest)) > room) break;
    kept.push(stanza);
  }
  const missing = stanzas.slice(kept.length).flatMap(({ name, lines }) => (lines.length > 0 ? [name] : []));
  const [first] = stanzas;
  if (first && kept.length === 0) {
    kept.push({ ...first, lines: first.lines.slice(0, Math.floor(room / tightest)) });
    if (first.lines.length > 0) missing[0] = `the end of ${first.name}`;
  }

  // Verses tighten first, since a chorus gains most from long notes.
  const roomiest = [4, 2, 1]
    .filter((bars) => bars > tightest && bars * barSeconds <= LONGEST_LINE_SECONDS)
    .flatMap((bars) => [spaced(kept, bars, bars), spaced(kept, bars / 2, bars)])
    .find((passages) => barsIn(passages) <= room);
  return {
    passages:
      roomiest ?? spaced(kept, tightest, tightest).map((one) => ({ ...one, bars: Math.min(room, one.bars) })),
    warnings: missing.length > 0 ? [leftOut(missing)] : [],
  };
}

function spaced(stanzas: readonly Stanza[], barsPerLine: number, barsPerChorusLine: number): Passage[] {
  return stanzas.map((stanza) => ({
    ...stanza,
    bars:
      (stanza.lines.length || WORDLESS_LINES) * (stanza.kind === 'chorus' ? barsPerChorusLine : barsPerLine),
  }));
}

function leftOut(names: readonly string[]): string {
  const more = names.length - MOST_NAMES_IN_WARNING;
  const list = names.slice(0, MOST_NAMES_IN_WARNING).join(', ') + (more > 0 ? ` and ${more} more` : '');
  return `The lyrics are too long for the song, so the lines of these parts were left out: ${list}. Ask for a longer song or shorten the lyrics.`;
}

import { TaskError } from '@backline/contracts';
import { readStanzas } from '@backline/lyrics';

const SHORTEST_MS = 3000;
const LONGEST_MS = 120_000;
const MOST_CHUNKS = 30;
/** Of thirty, one is for the section's tag. */
const MOST_LINES = 29;
const LINE_PIECE = /\S.{0,199}(?=\s|$)|\S{1,200}/g;
/** A chunk without words lasts as long as this many sung lines. */
const WORDLESS_LINES = 2;
/** A song with more time than this for each line has room for an intro and an outro. */
const UNHURRIED_LINE_MS = 3000;

interface Part {
  name: string;
  lines: string[];
}

export interface Chunk extends Part {
  milliseconds: number;
}

/** Shares out a song's time among its stanzas, within ElevenLabs' limits and without dropping a word. */
export function planChunks(lyrics: string, milliseconds: number): Chunk[] {
  const parts = readStanzas(lyrics).flatMap(splitToFit);
  if (milliseconds / (weightOf(parts) + 2 * WORDLESS_LINES) >= UNHURRIED_LINE_MS) {
    if (parts[0]?.lines.length) parts.unshift({ name: 'Intro', lines: [] });
    if (parts.at(-1)?.lines.length) parts.push({ name: 'Outro', lines: [] });
  }
  while (parts.length * LONGEST_MS < milliseconds) parts.push({ name: 'Instrumental', lines: [] });
  while (parts.length > Math.min(MOST_CHUNKS, milliseconds / SHORTEST_MS)) joinShortestPair(parts);
  return shareTime(parts, milliseconds);
}

function weightOf(parts: readonly Part[]): number {
  return parts.reduce((sum, { lines }) => sum + (lines.length || WORDLESS_LINES), 0);
}

function splitToFit({ name, lines }: Part): Part[] {
  const wrapped = lines.flatMap((line) => line.match(LINE_PIECE) ?? []);
  return Array.from({ length: Math.max(1, Math.ceil(wrapped.length / MOST_LINES)) }, (_, index) => ({
    name,
    lines: wrapped.slice(index * MOST_LINES, (index + 1) * MOST_LINES),
  }));
}

function joinShortestPair(parts: Part[]): void {
  const pairs = parts.slice(1).map((second, index) => {
    const first = parts[index] ?? second;
    const { name } = first.lines.length > 0 ? first : second;
    return { index, name, lines: [...first.lines, ...second.lines] };
  });
  const [pair] = pairs.sort((a, b) => a.lines.length - b.lines.length);
  if (!pair || pair.lines.length > MOST_LINES) {
    throw new TaskError(
      'lyrics: elevenlabs cannot fit so many lines into a song of this length. Cut some, or ask for a longer song.',
    );
  }
  parts.splice(pair.index, 2, { name: pair.name, lines: pair.lines });
}

function shareTime(parts: readonly Part[], milliseconds: number): Chunk[] {
  let left = milliseconds;
  return parts.map((part, index) => {
    const others = parts.length - 1 - index;
    const fair = Math.round((left * weightOf([part])) / weightOf(parts.slice(index)));
    // What it leaves must be enough, and not too much, for the parts that follow.
    const least = Math.max(SHORTEST_MS, left - others * LONGEST_MS);
    const most = Math.min(LONGEST_MS, left - others * SHORTEST_MS);
    const share = Math.min(most, Math.max(least, fair));
    left -= share;
    return { ...part, milliseconds: share };
  });
}

import type { Section, TimedLine } from '@backline/contracts';
import { readStanzas } from './stanzas.ts';

/** Of a song, before the first line and after the last. */
const INSTRUMENTAL_SHARE = 0.08;

/** A guess at where lyrics fall, for a recording whose timing nobody has told us: evenly, in order. */
export function spreadLyrics(lyrics: string, seconds: number): { lines: TimedLine[]; sections: Section[] } {
  const stanzas = readStanzas(lyrics).filter(({ lines }) => lines.length > 0);
  const texts = stanzas.flatMap(({ lines }) => lines);
  if (texts.length === 0) return { lines: [], sections: [{ name: 'Song', start: 0, end: seconds }] };

  const at = (line: number): number =>
    seconds * (INSTRUMENTAL_SHARE + ((1 - 2 * INSTRUMENTAL_SHARE) * line) / texts.length);
  const sections: Section[] = [{ name: 'Intro', start: 0, end: at(0) }];
  let count = 0;
  for (const { name, lines } of stanzas) {
    sections.push({ name, start: at(count), end: at(count + lines.length) });
    count += lines.length;
  }
  return {
    lines: texts.map((text, line) => ({ text, start: at(line), end: at(line + 1) })),
    sections: [...sections, { name: 'Outro', start: at(count), end: seconds }],
  };
}

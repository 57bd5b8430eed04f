import type { TimedLine } from '@backline/contracts';
import { z } from 'zod';
import type { Mark } from '../sections.ts';
import type { Timing } from './music-provider.ts';

export const alignedWord = z.object({ word: z.string(), startS: z.number(), endS: z.number() });
type AlignedWord = z.infer<typeof alignedWord>;

const TAG_OR_LINE = /\[([^\]]*)\]|[^\s[][^\n[]*/g;
const UNSPACED_SCRIPT = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}]$/u;
/** A shorter lead-in belongs to the first section that is sung. */
const SHORTEST_INTRO_SECONDS = 3;

/** Suno times words, and leaves the line breaks and section tags inside them. A tag may span several. */
export function timingOf(words: readonly AlignedWord[]): Timing {
  const isSpaced = words.some(({ word }) => /^ | $/.test(word));
  const pieces = words.map((timed) => ({
    ...timed,
    word: isSpaced || UNSPACED_SCRIPT.test(timed.word) ? timed.word : `${timed.word} `,
  }));
  const wordOfCharacter = pieces.flatMap((piece) => Array.from({ length: piece.word.length }, () => piece));
  const lyrics = pieces.map(({ word }) => word).join('');

  const lines: TimedLine[] = [];
  const marks: Mark[] = [];
  let name: string | undefined;
  for (const { 0: whole, 1: tag, index } of lyrics.matchAll(TAG_OR_LINE)) {
    if (tag !== undefined) {
      name = tag.trim();
      continue;
    }
    const text = whole.trimEnd();
    const start = Math.max(wordOfCharacter[index]?.startS ?? 0, lines.at(-1)?.end ?? 0);
    const end = Math.max(wordOfCharacter[index + text.length - 1]?.endS ?? 0, start);
    lines.push({ text, start, end });
    if (name) marks.push({ name, start });
    name = undefined;
  }
  const [first] = lines;
  if (!first) return {};
  if (marks.length === 0) return { lines };
  if (marks[0]?.start !== first.start) marks.unshift({ name: 'Verse', start: first.start });
  if (first.start >= SHORTEST_INTRO_SECONDS) marks.unshift({ name: 'Intro', start: 0 });
  // A last tag with no words, such as an instrumental outro.
  if (name) marks.push({ name, start: lines.at(-1)?.end ?? 0 });
  return { lines, marks };
}

import type { TimedLine } from '@backline/contracts';

const STAMP = /\[(\d{1,3}):([0-5]?\d)(?:[.:,](\d{1,3}))?\]/g;
const WORD_STAMP = /<\d+:\d+(?:\.\d+)?>/g;
/** LRC gives no ends, and a last line must not stay up through a long outro. */
const LONGEST_LINE_SECONDS = 8;

/** The lines of an LRC file that fall within a song, or undefined if the text has no time stamps. */
export function readLrc(text: string, seconds: number): TimedLine[] | undefined {
  const offset = Number(/^[ \t]*\[offset:\s*([+-]?\d+)\s*\]/im.exec(text)?.[1] ?? 0) / 1000;
  const cues = text.split(/[\r\n]/).flatMap((line) => {
    const words = wordsOf(line);
    return [...line.matchAll(STAMP)].map(([, minutes, whole, fraction = '0']) => ({
      text: words,
      start: Math.max(0, Number(minutes) * 60 + Number(`${whole}.${fraction}`) - offset),
    }));
  });
  if (cues.length === 0) return undefined;
  cues.sort((a, b) => a.start - b.start);
  return cues
    .map((cue) => {
      const next = cues.find(({ start }) => start > cue.start)?.start ?? seconds;
      return { ...cue, end: Math.min(next, cue.start + LONGEST_LINE_SECONDS, seconds) };
    })
    .filter(({ text: words, start }) => words !== '' && start < seconds);
}

export function isLrc(text: string): boolean {
  return text.search(STAMP) >= 0;
}

export function titleOfLrc(text: string): string | undefined {
  return /^[ \t]*\[ti:([^\]\n]*)\]/im.exec(text)?.[1]?.trim() || undefined;
}

/** Lyrics as a user gives them, plain or as LRC. Only LRC has `lines`. */
export function readLyrics(
  text: string,
  seconds: number,
): { lyrics: string; lines?: TimedLine[]; warnings: string[] } {
  const lines = readLrc(text, seconds);
  if (!lines) return { lyrics: text, warnings: [] };
  return { lyrics: lines.map((line) => line.text).join('\n'), lines, warnings: omissions(text, lines) };
}

/** Tells of words with no time stamp, or with none before the end. */
function omissions(text: string, read: readonly TimedLine[]): string[] {
  const kept = new Set(read.map((line) => line.text));
  const lost = text
    .split(/[\r\n]/)
    .map(wordsOf)
    .filter((words) => words !== '' && !/^\[.*\]$/.test(words) && !kept.has(words));
  const count = lost.length === 1 ? '1 line' : `${lost.length} lines`;
  return lost.length === 0
    ? []
    : [
        `Left out ${count} of the lyrics, starting with "${lost[0]}". Give each a time stamp within the song.`,
      ];
}

function wordsOf(line: string): string {
  return line.replace(STAMP, '').replace(WORD_STAMP, '').replace(/\s+/g, ' ').trim();
}

export function writeLrc(title: string, lines: readonly TimedLine[]): string {
  const cues = lines.flatMap(({ text, start, end }, index) => {
    // An empty cue clears the line before a pause.
    const isLastForAWhile = (lines[index + 1]?.start ?? Number.POSITIVE_INFINITY) - end > 0.5;
    return [stamp(start) + text, ...(isLastForAWhile ? [stamp(end)] : [])];
  });
  return `${[`[ti:${title.replace(/[[\]]/g, '')}]`, ...cues].join('\n')}\n`;
}

function stamp(seconds: number): string {
  const hundredths = Math.round(seconds * 100);
  const two = (value: number): string => String(Math.floor(value)).padStart(2, '0');
  return `[${two(hundredths / 6000)}:${two((hundredths / 100) % 60)}.${two(hundredths % 100)}]`;
}

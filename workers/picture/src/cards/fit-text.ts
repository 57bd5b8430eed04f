export interface Room {
  width: number;
  height: number;
  largest: number;
  /** From one baseline to the next, in ems. */
  leading: number;
}

export interface Fitted {
  lines: string[];
  size: number;
  width: number;
}

interface Word {
  /** With the space that follows it. */
  text: string;
  width: number;
}

const SPACE_EMS = 0.27;
const LONGEST_WORD = 28;
/** The writer's line breaks are given up only when keeping them would make the type smaller than this. */
const SMALLEST_SIZE = 20;
/** Unbroken lines read better, so they are worth type that is this much smaller. */
const UNBROKEN_SHARE = 0.7;
/** Scripts without spaces may break after any character that no punctuation follows. */
const BREAKS = /(?<= )|(?<=[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}，。、！？])(?![\p{P}\s])/u;

/** Sets text as large as its room allows, in lines of even length. `widthOf` measures in ems. */
export function fitText(text: string, room: Room, widthOf: (text: string) => number): Fitted {
  const typed = text
    .split('\n')
    .map((row) => row.replace(/\s+/g, ' ').trim())
    .filter(Boolean);
  const verses = typed.map((row) => wordsOf(row, widthOf));
  const fits = (size: number): boolean => {
    const rows = verses.flatMap((words) => wrap(words, room.width / size));
    return (
      rows.length * size * room.leading <= room.height && rows.every((row) => span(row) * size <= room.width)
    );
  };
  let size = room.largest;
  while (size > 8 && !fits(size)) size *= 0.97;
  if (size < SMALLEST_SIZE && typed.length > 1) return fitText(typed.join(' '), room, widthOf);
  const unbroken = room.width / Math.max(...verses.map(span)) - 0.01;
  if (unbroken < size && unbroken > size * UNBROKEN_SHARE) size = unbroken;

  const lines = verses
    .flatMap((words) => balance(words, room.width / size))
    .map((row) =>
      row
        .map((word) => word.text)
        .join('')
        .trim(),
    );
  // Words measured apart only estimate a line.
  const widest = Math.max(0.01, ...lines.map(widthOf));
  size = Math.min(size, room.width / widest);
  return { lines, size, width: widest * size };
}

function wordsOf(row: string, widthOf: (text: string) => number): Word[] {
  return row
    .split(BREAKS)
    .flatMap((word) =>
      [...word].length > LONGEST_WORD ? (word.match(/(?:\P{M}\p{M}*){1,12}/gu) ?? []) : [word],
    )
    .map((text) => ({ text, width: widthOf(text) + (text.endsWith(' ') ? SPACE_EMS : 0.06) }));
}

function span(words: Word[]): number {
  return words.reduce((sum, word) => sum + word.width, 0);
}

function wrap(words: Word[], measure: number): Word[][] {
  const rows: Word[][] = [];
  for (const word of words) {
    const row = rows.at(-1);
    if (row && span(row) + word.width <= measure) row.push(word);
    else rows.push([word]);
  }
  return rows;
}

/** The narrowest setting that takes no more lines. */
function balance(words: Word[], measure: number): Word[][] {
  const count = wrap(words, measure).length;
  const widestWord = Math.max(0.1, ...words.map((word) => word.width));
  let narrow = measure;
  while (narrow > widestWord && wrap(words, narrow * 0.98).length === count) narrow *= 0.98;
  return wrap(words, narrow);
}

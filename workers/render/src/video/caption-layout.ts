/** The share of the frame's height, from the bottom, that burnt captions stay within. */
export const CAPTION_BAND = 1 / 3;

export interface Frame {
  width: number;
  height: number;
}

/** In pixels. As everywhere in ASS, the size is the height of a line. */
const FULL_SIZE = 48;
const SMALLEST_SIZE = 8;
/** The em of Inter, as a share of its line. Fallback fonts have about the same, or less. */
const EM = 0.83;
const WIDE =
  /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{Extended_Pictographic}\u3000-\u30ff\uff00-\uff60MWmw@%—]/u;

const words = new Intl.Segmenter(undefined, { granularity: 'word' });
const graphemes = new Intl.Segmenter(undefined, { granularity: 'grapheme' });

/** Phones cover more of the bottom of an upright video with their controls. */
export function marginsOf({ width, height }: Frame): { side: number; bottom: number } {
  return { side: Math.round(width * 0.06), bottom: Math.round(height * (height > width ? 0.14 : 0.075)) };
}

/** Breaks text into even lines, at the largest size that fits the band. libass breaks only at spaces. */
export function layOut(text: string, frame: Frame): { size: number; lines: string[] } {
  const { side, bottom } = marginsOf(frame);
  for (let size = FULL_SIZE; ; size -= 4) {
    const ems = (frame.width - 2 * side) / (size * EM);
    const lines = text.split('\n').flatMap((line) => evenLines(line, ems));
    const room = Math.floor((frame.height * CAPTION_BAND - bottom) / size - 0.25);
    if (lines.length <= room || size <= SMALLEST_SIZE) return { size, lines: lines.slice(0, room) };
  }
}

function evenLines(text: string, ems: number): string[] {
  const pieces = unbreakables(text, ems).map((piece) => ({ piece, width: emsOf(piece) }));
  function fill(limit: number): string[] {
    const lines: string[] = [];
    let used = Number.POSITIVE_INFINITY;
    for (const { piece, width } of pieces) {
      const fits = used + width <= limit;
      lines.push(fits ? lines.pop() + piece : piece);
      used = fits ? used + width : width;
    }
    return lines.map((line) => line.trim());
  }
  const count = fill(ems).length;
  let limit = ems;
  while (limit > 1 && fill(limit - 0.5).length === count) limit -= 0.5;
  return fill(limit);
}

/** Runs between spaces. One too long for a line splits into words, and failing that into characters. */
function unbreakables(text: string, ems: number): string[] {
  const split = (piece: string, segmenter: Intl.Segmenter): string[] =>
    emsOf(piece) <= ems ? [piece] : Array.from(segmenter.segment(piece), ({ segment }) => segment);
  const pieces: string[] = [];
  for (const word of text.split(/(?<= )/).flatMap((run) => split(run, words))) {
    pieces.push(/^[，。、！？]$/.test(word) ? (pieces.pop() ?? '') + word : word);
  }
  return pieces.flatMap((word) => split(word, graphemes));
}

/** An estimate that errs on the wide side, by less than the margins where it does not. */
function emsOf(text: string): number {
  let ems = 0;
  for (const character of text.replace(/\p{Mn}/gu, '')) {
    if (WIDE.test(character)) ems += 1;
    else if (/[ ijlI.,:;'!]/.test(character)) ems += 0.3;
    else ems += /\p{Lu}/u.test(character) ? 0.74 : 0.6;
  }
  return ems;
}

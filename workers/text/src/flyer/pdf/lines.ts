import { compose } from './matrix.ts';

/** Text of one size on one baseline. Coordinates run along and down the text, however it is turned. */
export interface Run {
  text: string;
  size: number;
  left: number;
  right: number;
  baseline: number;
  /** In degrees. */
  angle: number;
  /** Widely spaced type comes as "S A L E", and its words are as far apart as columns otherwise are. */
  isSpaced: boolean;
}

interface Item {
  str: string;
  width: number;
  transform: number[];
}

/** Nobody was meant to read anything smaller. */
const SMALLEST_SIZE = 2.5;
/** In ems: a gap that is a space, and one that parts columns. */
const GAP = { space: 0.15, column: 1, spacedColumn: 2.5 };

export function toRuns(items: Item[], page: { transform: number[]; scale: number }): Run[] {
  return items.flatMap(({ str, width, transform }) => {
    const [a, b, c, d, x, y] = compose(page.transform, transform);
    const turn = Math.atan2(b, a);
    const [cos, sin] = [Math.cos(turn), Math.sin(turn)];
    const size = Math.abs(d * cos - c * sin);
    const given = str
      .replace(/\s+/g, ' ')
      .replace(/[\p{Cc}\p{Cs}]/gu, '\ufffd')
      .trim();
    const isSpaced = /^\p{L} \p{L}(?: \S)*$/u.test(given);
    const text = isSpaced ? given.replaceAll(' ', '') : given;
    if (!text || !(size >= SMALLEST_SIZE)) return [];
    const left = x * cos + y * sin;
    const angle = Math.round((turn * 180) / Math.PI + 360) % 360;
    return {
      text,
      size,
      left,
      right: left + width * page.scale,
      baseline: y * cos - x * sin,
      angle,
      isSpaced,
    };
  });
}

/** Joins runs of one angle into lines, which end at a column's edge. */
export function toLines(runs: Run[]): Run[] {
  const lines: Array<Run & { last: Run }> = [];
  for (const run of runs.toSorted((a, b) => a.left - b.left)) {
    const beside = lines.filter((line) => sharesLine(line, run));
    if (beside.some(({ last }) => isShadow(last, run))) continue;
    const nearest = beside
      .filter((line) => run.left - line.right > -0.5 * run.size)
      .sort((a, b) => b.right - a.right)[0];
    if (!nearest || !continues(nearest, run)) {
      lines.push({ ...run, last: run });
      continue;
    }
    const { size, baseline } = run.size > nearest.size ? run : nearest;
    Object.assign(nearest, {
      text: nearest.text + addition(nearest, run),
      right: run.right,
      size,
      baseline,
      last: run,
    });
  }
  return lines;
}

/** Whether the middle of the smaller text is within the height of the larger. */
function sharesLine(one: Run, other: Run): boolean {
  const [small, large] = one.size < other.size ? [one, other] : [other, one];
  const rise = large.baseline - (small.baseline - 0.35 * small.size);
  return rise > -0.1 * large.size && rise < 0.9 * large.size;
}

/** Shadows, outlines and false bold are the same text drawn again, a little aside. */
function isShadow(one: Run, other: Run): boolean {
  const reach = Math.min(0.15 * one.size, (one.right - one.left) / 2);
  return one.text === other.text && Math.abs(one.left - other.left) < reach;
}

function continues(line: Run, run: Run): boolean {
  const widest = line.isSpaced || run.isSpaced ? GAP.spacedColumn : GAP.column;
  if (run.left - line.right < widest * Math.min(line.size, run.size) || /^[^\p{L}\p{N}]$/u.test(line.text))
    return true;
  // In a list of prices or hours, a figure belongs to its label however far away that is.
  const isFigure = /\d/.test(run.text) && !/\p{L}{3}/u.test(run.text);
  const isLabel = /\p{L}{3}/u.test(line.text) && !/[$£€]/.test(line.text);
  const isLevel = Math.abs(line.baseline - run.baseline) < 0.2 * run.size;
  return isFigure && isLabel && isLevel && Math.abs(line.size - run.size) < 0.25 * line.size;
}

function addition(line: Run, run: Run): string {
  const gap = (run.left - line.right) / Math.min(line.size, run.size);
  const isSmall = run.size < 0.8 * line.size && gap < 0.5;
  if (isSmall && /^\d\d\b/.test(run.text) && /[$£€] ?\d[\d,]*$/.test(line.text)) return `.${run.text}`;
  // A footnote's number would otherwise change the figure that it follows.
  if (isSmall && /^\d$/.test(run.text) && line.baseline - run.baseline > 0.15 * line.size) return '';
  return gap > GAP.space && !/(?:^| )[$£€]$/.test(line.text) ? ` ${run.text}` : run.text;
}

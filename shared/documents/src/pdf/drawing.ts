import { compose, type Matrix } from './matrix.ts';
import type { Page } from './page.ts';

export interface Box {
  left: number;
  right: number;
  top: number;
  bottom: number;
}

/** What a page draws besides its text. */
export interface Drawing {
  images: Array<{ id: string; place: Matrix }>;
  /** The bounds of each lone line or rectangle. */
  strokes: Box[];
  /** How many numbers its paths take. Infinite if it has an image of a kind that is not listed. */
  pathNumbers: number;
}

/** A rectangle takes this many. */
const NUMBERS_IN_A_STROKE = 16;

export async function drawingOf(page: Page, start: number[]): Promise<Drawing> {
  const { OPS } = await (await import('unpdf')).getResolvedPDFJS();
  const otherImages = Object.entries(OPS).flatMap(([name, op]) => (/^paint.*Image/.test(name) ? op : []));
  const { fnArray, argsArray } = await page.getOperatorList();
  const drawing: Drawing = { images: [], strokes: [], pathNumbers: 0 };
  const saved: Matrix[] = [];
  let place = compose(start, []);
  for (const [index, op] of fnArray.entries()) {
    const args = argsArray[index];
    if (op === OPS.save || op === OPS.paintFormXObjectBegin) saved.push(place);
    if (op === OPS.restore || op === OPS.paintFormXObjectEnd) place = saved.pop() ?? place;
    else if (op === OPS.transform) place = compose(place, args);
    else if (op === OPS.paintFormXObjectBegin) place = compose(place, args[0] ?? []);
    else if (op === OPS.paintImageXObject) drawing.images.push({ id: args[0], place });
    else if (otherImages.includes(op)) drawing.pathNumbers = Infinity;
    else if (op === OPS.constructPath) {
      const numbers: number = args[1]?.[0]?.length ?? 0;
      drawing.pathNumbers += numbers;
      if (args[0] !== OPS.endPath && numbers <= NUMBERS_IN_A_STROKE && args[2])
        drawing.strokes.push(placed(args[2], place));
    }
  }
  return drawing;
}

function placed([x0 = 0, y0 = 0, x1 = 0, y1 = 0]: Iterable<number> & ArrayLike<number>, place: Matrix): Box {
  const [, , , , left, top] = compose(place, [1, 0, 0, 1, x0, y0]);
  const [, , , , right, bottom] = compose(place, [1, 0, 0, 1, x1, y1]);
  return {
    left: Math.min(left, right),
    right: Math.max(left, right),
    top: Math.min(top, bottom),
    bottom: Math.max(top, bottom),
  };
}

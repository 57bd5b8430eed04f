import { type GreyImage, greyPng } from '../grey-png.ts';
import { drawingOf } from './drawing.ts';
import type { Matrix } from './matrix.ts';
import type { Page } from './page.ts';

/** As PDF.js decodes an image. Kind 1 has a bit for each pixel, 2 is RGB and 3 is RGBA. */
interface Bitmap {
  width: number;
  height: number;
  kind: number;
  data: Uint8Array;
}

/** Small print stays legible, and the file stays under the 5 MB that some endpoints allow. */
const LONG_SIDE = 2000;
/** Curves and lines come as numbers. Frames and rules take fewer than this; lettering takes more. */
const LETTERING_NUMBERS = 600;
/** The share of a page that images must cover to be more than a logo beside its text. */
const ARTWORK_SHARE = 0.5;

/**
 * What a page shows besides its text layer. A scan is made of images alone, which are laid out here as a
 * PNG. Anything else, such as lettering turned into outlines, is `drawn`, and needs a full renderer.
 */
export async function pictureOf(page: Page, hasText: boolean): Promise<Uint8Array | 'drawn' | undefined> {
  const viewport = page.getViewport({ scale: 1 });
  const scaled = page.getViewport({ scale: LONG_SIDE / Math.max(viewport.width, viewport.height) });
  const [width, height] = [Math.ceil(scaled.width), Math.ceil(scaled.height)];
  const { images, pathNumbers } = await drawingOf(page, scaled.transform);
  if (pathNumbers > LETTERING_NUMBERS) return 'drawn';
  const area = images.reduce((sum, { place: [a, b, c, d] }) => sum + Math.abs(a * d - b * c), 0);
  if (area <= (hasText ? ARTWORK_SHARE * width * height : 0)) return undefined;

  const canvas = { width, height, pixels: new Uint8Array(width * height).fill(255) };
  for (const { id, place } of images) {
    const store = id.startsWith('g_') ? page.commonObjs : page.objs;
    const bitmap = await new Promise<Bitmap | null>((resolve) => store.get(id, resolve));
    if (!bitmap?.data) return 'drawn';
    paint(canvas, bitmap, place);
  }
  const isBlank = canvas.pixels.every((level) => level === 255);
  return isBlank ? undefined : greyPng(canvas);
}

/** `place` maps the unit square onto the canvas. Four samples for each pixel keep thin strokes whole. */
function paint({ width, height, pixels }: GreyImage, bitmap: Bitmap, [a, b, c, d, e, f]: Matrix): void {
  const determinant = a * d - b * c;
  const [xs, ys] = [
    [e, e + a, e + c, e + a + c],
    [f, f + b, f + d, f + b + d],
  ];
  const [left, right] = [Math.max(0, Math.floor(Math.min(...xs))), Math.min(width, Math.max(...xs))];
  const [top, bottom] = [Math.max(0, Math.floor(Math.min(...ys))), Math.min(height, Math.max(...ys))];

  function sample(x: number, y: number, under: number): number {
    const column = Math.floor((bitmap.width * (d * (x - e) - c * (y - f))) / determinant);
    const row = Math.floor(bitmap.height * (1 - (a * (y - f) - b * (x - e)) / determinant));
    const isInside = column >= 0 && column < bitmap.width && row >= 0 && row < bitmap.height;
    return isInside ? levelAt(bitmap, column, row, under) : under;
  }
  for (let y = top; y < bottom; y++) {
    for (let x = left; x < right; x++) {
      const under = pixels[y * width + x] ?? 255;
      const upper = sample(x + 0.25, y + 0.25, under) + sample(x + 0.75, y + 0.25, under);
      const lower = sample(x + 0.25, y + 0.75, under) + sample(x + 0.75, y + 0.75, under);
      pixels[y * width + x] = Math.round((upper + lower) / 4);
    }
  }
}

function levelAt({ width, kind, data }: Bitmap, column: number, row: number, under: number): number {
  if (kind === 1)
    return (data[row * ((width + 7) >> 3) + (column >> 3)] ?? 0) & (128 >> (column & 7)) ? 255 : 0;
  const at = (row * width + column) * (kind + 1);
  const grey = 0.3 * (data[at] ?? 0) + 0.59 * (data[at + 1] ?? 0) + 0.11 * (data[at + 2] ?? 0);
  const opacity = kind === 3 ? (data[at + 3] ?? 0) / 255 : 1;
  return grey * opacity + under * (1 - opacity);
}

import { open } from 'node:fs/promises';

/** Frames are judged by thumbnails: this many RGB cells each way, whatever the aspect. */
export const SIDE = 24;
export const ROW_BYTES = SIDE * 3;
export const THUMBNAIL_BYTES = SIDE * ROW_BYTES;

/** Averages 16 samples a cell, which evens out grain at a fraction of the cost of every pixel. */
export const THUMBNAIL_FILTERS = [
  `scale=${4 * SIDE}:${4 * SIDE}:flags=neighbor`,
  'format=yuv444p',
  `scale=${SIDE}:${SIDE}:flags=area+accurate_rnd:in_color_matrix=bt709:in_range=tv`,
  'format=rgb24',
].join();

/** Of 255. One faint light, or the deep blue of a night sky, is well over it. */
const BLACK_LEVEL = 8;

/** Up to `count` thumbnails from a file of them. */
export async function readThumbnails(path: string, first: number, count: number): Promise<Buffer[]> {
  const bytes = Buffer.alloc(count * THUMBNAIL_BYTES);
  const file = await open(path);
  const { bytesRead } = await file
    .read(bytes, 0, bytes.length, first * THUMBNAIL_BYTES)
    .finally(() => file.close());
  return Array.from({ length: Math.floor(bytesRead / THUMBNAIL_BYTES) }, (_, index) =>
    bytes.subarray(index * THUMBNAIL_BYTES, (index + 1) * THUMBNAIL_BYTES),
  );
}

export function isBlack(thumbnail: Uint8Array): boolean {
  return thumbnail.every((level) => level <= BLACK_LEVEL);
}

/** The mean difference in level, over the length of the first. */
export function difference(a: Uint8Array, b: Uint8Array): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += Math.abs((a[i] ?? 0) - (b[i] ?? 0));
  return sum / a.length;
}

/** How much each cell differs from the one below it. A fade, a flash and a blur all score low. */
export function detailOf(thumbnail: Uint8Array): number {
  return difference(thumbnail.subarray(ROW_BYTES), thumbnail);
}

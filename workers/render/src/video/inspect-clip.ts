import { FRAME_RATE, TaskError } from '@backline/contracts';
import { type RenderContext, runOver } from './render-context.ts';
import type { Slot } from './timeline.ts';
import { blameFile, clipInput } from './untrusted.ts';

export interface Clip {
  file: string;
  /** Its length in our frames, counted only a little past its slot. */
  frames: number;
  /** The colour matrix to read it with. */
  matrix: 'auto' | 'bt709';
}

const TIME_BASE = /^#tb 0: (\d+)\/(\d+)/m;
const DIMENSIONS = /^#dimensions 0: (\d+)x(\d+)/m;
const PACKET = /^0, +(-?\d+), +(-?\d+), +(\d+),/gm;
const NAMES_MATRIX =
  /^ {2,4}Stream #0:.*: Video: .*(?:yuvj|[( ](?:bt709|bt470bg|bt2020n?c|smpte\d+m|fcc)[,/)])/m;

export function notVideo({ number }: Slot): string {
  return `The clip of scene ${number} holds no video that FFmpeg can decode. Revise the task with a new prompt for it.`;
}

/** Lists the packets without decoding them, as a header's length may be missing, wrong, or that of the sound. */
export async function inspectClip(render: RenderContext, slot: Slot, file: string): Promise<Clip> {
  const args = [
    ...clipInput(file),
    ...['-map', '0:V:0', '-t', String(slot.frames / FRAME_RATE + 2), '-c', 'copy', '-f', 'framecrc', '-'],
  ];
  const { stdout, stderr } = await runOver(render, 0, args, 'info').catch(blameFile(notVideo(slot)));
  const listing = String(stdout);

  let start = Number.POSITIVE_INFINITY;
  let end = Number.NEGATIVE_INFINITY;
  for (const [, dts, pts, duration] of listing.matchAll(PACKET)) {
    // A packet with no presentation time shows the least 64-bit number.
    const time = Math.max(Number(dts), Number(pts));
    // What comes before zero is there only to be decoded from.
    start = Math.min(start, Math.max(0, time));
    end = Math.max(end, time + Number(duration));
  }
  if (!Number.isFinite(start)) throw new TaskError(notVideo(slot));

  const [, numerator, denominator] = TIME_BASE.exec(listing) ?? [];
  const [, width, height] = DIMENSIONS.exec(listing) ?? [];
  // Players take untagged HD for BT.709, where FFmpeg would take it for BT.601.
  const untaggedHd = Math.min(Number(width), Number(height)) >= 720 && !NAMES_MATRIX.test(stderr);
  return {
    file,
    frames: Math.max(1, ((end - start) * FRAME_RATE * Number(numerator)) / Number(denominator)),
    matrix: untaggedHd ? 'bt709' : 'auto',
  };
}

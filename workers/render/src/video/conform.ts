import { FRAME_RATE } from '@backline/contracts';
import type { Clip } from './inspect-clip.ts';
import type { RenderContext } from './render-context.ts';
import { type Slot, secondsText } from './timeline.ts';

/** Any slower, and the repeated frames show as a stutter. */
const MAX_STRETCH = 1.25;
/** A shortfall of up to a frame comes from rounding, and holding it does not show. */
const UNSEEN_FRAMES = 1;

function stretchOf(clip: Clip, slot: Slot): number {
  if (slot.frames - clip.frames <= UNSEEN_FRAMES) return 1;
  return Math.min(MAX_STRETCH, slot.frames / clip.frames);
}

/** Filters that give a clip our rate, shape and colours, and at most its slot's frames. */
export function conformFilters({ width, height }: RenderContext, clip: Clip, slot: Slot): string {
  const shape = `(${width}/${height})`;
  return [
    `setpts=(PTS-STARTPTS)*${stretchOf(clip, slot).toFixed(6)}`,
    `fps=${FRAME_RATE}:eof_action=pass`,
    `trim=end_frame=${slot.frames}`,
    // Cropped first, so that a thin clip is never scaled to a huge one.
    `crop=w='min(iw,max(2,ih*${shape}/sar))':h='min(ih,max(2,iw*sar/${shape}))'`,
    `scale=${width}:${height}:flags=bicubic:in_color_matrix=${clip.matrix}:out_color_matrix=bt709:out_range=tv`,
    'format=yuv420p',
    'setsar=1',
  ].join();
}

/** @param decoded how many frames came out of `conformFilters`. */
export function shortClipWarnings(clip: Clip, slot: Slot, decoded: number): string[] {
  const stretch = stretchOf(clip, slot);
  const held = slot.frames - decoded;
  const remedies = [
    ...(stretch > 1 ? [`it is slowed to ${Math.round(100 / stretch)}%`] : []),
    ...(held > UNSEEN_FRAMES ? [`its last frame is held for ${secondsText(held)}`] : []),
  ];
  if (remedies.length === 0) return [];
  const lengths = `${secondsText(decoded / stretch)} of ${secondsText(slot.frames)}`;
  return [`The clip of scene ${slot.number} fills only ${lengths}, so ${remedies.join(' and ')}.`];
}

import { stat } from 'node:fs/promises';
import { join } from 'node:path';
import { FRAME_RATE, type StepContext, TaskError, type TimedLine } from '@backline/contracts';
import { burnFilters, missingCharacters } from './burn-captions.ts';
import { conformFilters, shortClipWarnings } from './conform.ts';
import { type Clip, inspectClip, notVideo } from './inspect-clip.ts';
import { type RenderContext, runOver } from './render-context.ts';
import { THUMBNAIL_BYTES, THUMBNAIL_FILTERS } from './thumbnails.ts';
import type { Slot } from './timeline.ts';
import { blameFile, clipInput } from './untrusted.ts';

export const X264_SETTINGS: readonly string[] = [
  ...['-c:v', 'libx264', '-preset', 'medium', '-crf', '21', '-profile:v', 'high', '-pix_fmt', 'yuv420p'],
  ...['-colorspace', 'bt709', '-color_primaries', 'bt709', '-color_trc', 'bt709', '-color_range', 'tv'],
  // The same headers for every scene, so that they can be joined without another encode. From 7.1 on, FFmpeg lets a
  // clip's own primaries and transfer overrule the options above, so x264 is told them too.
  ...['-x264-params', 'stitchable=1:colorprim=bt709:transfer=bt709'],
];

export interface EncodedScene {
  slot: Slot;
  clip: Clip;
  segment: string;
  /** A thumbnail of each frame that the clip gave, before any hold or caption. */
  thumbnails: string;
  captioned: boolean;
  missingCharacters: string[];
  warnings: string[];
}

interface SceneOrder {
  slot: Slot;
  burnt: TimedLine[];
  threads: number;
  bFrames: boolean;
}

/** x264 decodes B-frames two frames ahead, but not in a scene too short for that, which then would not join. */
export function allowBFrames(slots: Slot[]): boolean {
  return slots.every(({ frames }) => frames > 2);
}

/** Encodes one scene to exactly its slot's frames. */
export async function encodeScene(
  render: RenderContext,
  { slot, burnt, threads, bFrames }: SceneOrder,
  context: Pick<StepContext, 'copyFile'>,
): Promise<EncodedScene> {
  const { folder, width, height } = render;
  // With no extension, only the content decides the format.
  const file = `clip-${slot.number}`;
  const segment = `scene-${slot.number}.mp4`;
  const thumbnails = `scene-${slot.number}.rgb`;
  await context.copyFile(slot.clip, join(folder, file));
  const clip = await inspectClip(render, slot, file);
  const captions = await burnFilters(render, slot, burnt);

  async function encode(hold: boolean): Promise<{ log: string; decoded: number }> {
    const canvas = `color=black:${width}x${height}:${FRAME_RATE},trim=end_frame=${slot.frames}`;
    // An overlay repeats its last frame, which is the one way to hold a frame that old builds have.
    const filled = hold ? `${canvas}[slot];[slot][clip]overlay` : '[clip]null';
    const graph = [
      `[0:V:0]${conformFilters(render, clip, slot)},split[clip][sample]`,
      `[sample]${THUMBNAIL_FILTERS}[thumbnails]`,
      `${[filled, ...captions].join()}[scene]`,
    ];
    const args = [
      ...['-threads', String(threads), ...clipInput(file)],
      ...['-filter_complex_threads', '1', '-filter_complex', graph.join(';')],
      ...['-map', '[scene]', ...X264_SETTINGS, '-threads', String(threads), '-r', String(FRAME_RATE)],
      ...(bFrames ? [] : ['-bf', '0']),
      ...['-map_metadata', '-1', '-map_chapters', '-1', segment],
      ...['-map', '[thumbnails]', '-threads', '1', '-f', 'rawvideo', thumbnails],
    ];
    const { stderr } = await runOver(render, slot.frames, args, 'info').catch(blameFile(notVideo(slot)));
    return { log: stderr, decoded: (await stat(join(folder, thumbnails))).size / THUMBNAIL_BYTES };
  }

  // Holding costs time on every frame, so it is for a clip that is short, or that proves to be when decoded.
  const short = clip.frames + 0.01 < slot.frames;
  const first = await encode(short);
  const { log, decoded } = short || first.decoded === slot.frames ? first : await encode(true);
  if (decoded === 0) throw new TaskError(notVideo(slot));
  return {
    slot,
    clip,
    segment,
    thumbnails,
    captioned: captions.length > 0,
    missingCharacters: missingCharacters(log),
    warnings: shortClipWarnings(clip, slot, decoded),
  };
}

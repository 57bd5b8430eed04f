import { join } from 'node:path';
import { conformFilters } from './conform.ts';
import type { EncodedScene } from './encode-scene.ts';
import { type RenderContext, runOver } from './render-context.ts';
import { detailOf, isBlack, readThumbnails } from './thumbnails.ts';
import { clipInput } from './untrusted.ts';

export const POSTER = 'poster.jpg';

/** Takes the most detailed frame from the middle half of any scene. It comes from the clip, so it has no caption. */
export async function makePoster(render: RenderContext, scenes: EncodedScene[]): Promise<void> {
  let best: { scene: EncodedScene; frame: number; score: number } | undefined;
  for (const scene of scenes) {
    const thumbnails = await readThumbnails(join(render.folder, scene.thumbnails), 0, scene.slot.frames);
    for (const share of [0.5, 0.25, 0.75]) {
      const frame = Math.floor(share * thumbnails.length);
      const thumbnail = thumbnails[frame];
      const score = thumbnail && !isBlack(thumbnail) ? detailOf(thumbnail) : -1;
      if (!best || score > best.score) best = { scene, frame, score };
    }
  }
  if (!best) throw new Error('A poster needs a scene');

  const { clip, slot } = best.scene;
  const filters = [
    conformFilters(render, clip, slot),
    `trim=start_frame=${best.frame}`,
    // JPEG is always BT.601, at full range. Old builds get there only by way of RGB.
    'scale=in_color_matrix=bt709:in_range=tv:flags=accurate_rnd+full_chroma_int',
    'format=rgb24',
    'scale=out_color_matrix=bt601:out_range=pc',
    'format=yuvj420p',
  ];
  await runOver(render, slot.frames, [
    ...clipInput(clip.file),
    ...['-map', '0:V:0', '-vf', filters.join(), '-frames:v', '1', '-q:v', '2', POSTER],
  ]);
}

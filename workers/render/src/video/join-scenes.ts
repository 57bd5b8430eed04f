import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { FRAME_RATE } from '@backline/contracts';
import type { EncodedScene } from './encode-scene.ts';
import { type RenderContext, runOver } from './render-context.ts';
import { SOUNDTRACK } from './soundtrack.ts';
import { framesIn } from './timeline.ts';

export const VIDEO = 'video.mp4';
const LIST = 'scenes.txt';
const MAX_TITLE_LENGTH = 1000;

/** Copies the encoded scenes and the sound into one file, with its index first. */
export async function joinScenes(
  render: RenderContext,
  scenes: EncodedScene[],
  title: string,
): Promise<void> {
  const microseconds = (frame: number): number => Math.round((frame * 1e6) / FRAME_RATE);
  // A segment states its own length only to the millisecond, and those errors would add up.
  const entries = scenes.map(({ segment, slot: { first, frames } }) => {
    const length = microseconds(first + frames) - microseconds(first);
    return `file ${segment}\nduration ${(length / 1e6).toFixed(6)}\n`;
  });
  await writeFile(join(render.folder, LIST), entries.join(''));
  const tag = title.replace(/\p{Cc}+/gu, ' ').slice(0, MAX_TITLE_LENGTH);
  await runOver(render, framesIn(scenes.map(({ slot }) => slot)), [
    ...['-f', 'concat', '-auto_convert', '0', '-i', LIST, '-i', SOUNDTRACK],
    ...['-map', '0:v', '-map', '1:a', '-c', 'copy', '-metadata', `title=${tag}`],
    ...['-movflags', '+faststart+write_colr', VIDEO],
  ]);
}

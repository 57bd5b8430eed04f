import { join } from 'node:path';
import { type Check, TaskError } from '@backline/contracts';
import { CAPTION_BAND } from './caption-layout.ts';
import type { EncodedScene } from './encode-scene.ts';
import { difference, isBlack, ROW_BYTES, readThumbnails, SIDE, THUMBNAIL_BYTES } from './thumbnails.ts';
import { secondsText } from './timeline.ts';

/** In levels of 255. Encoding moves a thumbnail by about 1, even with heavy grain. */
const MAX_DIFFERENCE = 4;
/** Leaves room for a fade at each end. */
const MAX_BLACK_PERCENT = 75;
const BYTES_ABOVE_CAPTIONS = Math.floor(SIDE * (1 - CAPTION_BAND)) * ROW_BYTES;

/**
 * Compares every delivered frame with the frame of the clip that belongs there. A miss fails the task.
 * @param delivered the file with the thumbnails of the finished video.
 */
export async function checkScenes(
  folder: string,
  delivered: string,
  scenes: EncodedScene[],
): Promise<Check[]> {
  let worst = 0;
  let blackest = 0;
  const blackScenes: number[] = [];
  for (const { slot, thumbnails, captioned } of scenes) {
    const wanted = await readThumbnails(join(folder, thumbnails), 0, slot.frames);
    const shown = await readThumbnails(join(folder, delivered), slot.first, slot.frames);
    // Under captions the clip has to speak for the picture, or they would pass a black scene as lit.
    const clear = captioned ? BYTES_ABOVE_CAPTIONS : THUMBNAIL_BYTES;
    let black = 0;
    for (let frame = 0; frame < slot.frames; frame++) {
      const source = wanted[frame] ?? wanted.at(-1);
      const picture = shown[frame]?.subarray(0, clear);
      if (!source || !picture || difference(picture, source) > MAX_DIFFERENCE) {
        throw new TaskError(
          `Scene ${slot.number} does not show its clip at ${secondsText(slot.first + frame)}. Revise the task with a new prompt for it.`,
        );
      }
      worst = Math.max(worst, difference(picture, source));
      if (isBlack(picture) && isBlack(source.subarray(clear))) black++;
    }
    const percent = (100 * black) / slot.frames;
    if (percent > MAX_BLACK_PERCENT) blackScenes.push(slot.number);
    blackest = Math.max(blackest, percent);
  }
  if (blackScenes.length > 0) throw new TaskError(blackMessage(blackScenes));
  return [
    {
      name: 'each scene shows its clip',
      measured: Math.round(worst * 10) / 10,
      required: `every frame within ${MAX_DIFFERENCE} levels of 255`,
      passed: true,
    },
    {
      name: 'no scene is black',
      measured: Math.round(blackest),
      required: `at most ${MAX_BLACK_PERCENT}% of any scene's frames`,
      passed: true,
    },
  ];
}

function blackMessage(numbers: number[]): string {
  const list = new Intl.ListFormat('en-GB').format(numbers.map(String));
  return numbers.length === 1
    ? `Scene ${list} is black, because its clip is. Revise the task with a new prompt for it.`
    : `Scenes ${list} are black, because their clips are. Revise the task with new prompts for them.`;
}

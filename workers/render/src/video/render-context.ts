import { FRAME_RATE } from '@backline/contracts';
import type { Ffmpeg } from '@backline/media';

/** What every stage of one assembly works with. File names are relative to `folder`. */
export interface RenderContext {
  ffmpeg: Ffmpeg;
  folder: string;
  signal: AbortSignal;
  width: number;
  height: number;
}

const START_UP_MS = 60_000;
/** Ample for a 4K clip on a busy core, yet an end to a file that keeps a decoder spinning. */
const MS_PER_SECOND = 20_000;

/** Runs FFmpeg with a time limit in proportion to the frames that it has to get through. */
export function runOver(
  { ffmpeg, folder, signal }: RenderContext,
  frames: number,
  args: string[],
  logLevel: 'error' | 'info' = 'error',
): ReturnType<Ffmpeg['run']> {
  const timeoutMs = START_UP_MS + Math.ceil(frames / FRAME_RATE) * MS_PER_SECOND;
  return ffmpeg.run(args, { signal, folder, timeoutMs }, logLevel);
}

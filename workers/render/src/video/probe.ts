import { stat } from 'node:fs/promises';
import { join } from 'node:path';
import { FRAME_RATE, type VideoMeasurement } from '@backline/contracts';
import { VIDEO } from './join-scenes.ts';
import { type RenderContext, runOver } from './render-context.ts';
import { SOUND_METER, soundIn } from './soundtrack.ts';
import { THUMBNAIL_BYTES, THUMBNAIL_FILTERS } from './thumbnails.ts';

export interface Probe {
  measured: VideoMeasurement;
  /** The length that the container states. */
  statedSeconds: number;
  peakDbfs: number;
  /** A thumbnail of every frame. */
  thumbnails: string;
}

const THUMBNAILS = 'video.rgb';
// The log also repeats the title, so every pattern starts at a line's start.
const DURATION = /^ {2}Duration: (\d+):(\d+):([\d.]+)/m;
const PICTURE = /^ {2,4}Stream #0:0.*: Video: h264 .*, (\d+)x(\d+)\b.* ([\d.]+) fps/m;

/** Decodes every frame and sample of the finished file. */
export async function probe(render: RenderContext, expectedFrames: number): Promise<Probe> {
  const args = [
    // FFmpeg must neither repeat nor drop a frame to cover a fault.
    ...['-xerror', '-i', VIDEO, '-filter_threads', '1', ...(await render.ffmpeg.build()).passthrough],
    ...['-map', '0:v:0', '-vf', THUMBNAIL_FILTERS, '-threads', '1', '-f', 'rawvideo', THUMBNAILS],
    ...SOUND_METER,
  ];
  const { stderr } = await runOver(render, expectedFrames, args, 'info');
  const figures = (pattern: RegExp): number[] => pattern.exec(stderr)?.slice(1).map(Number) ?? [];
  const [hours = 0, minutes = 0, seconds = 0] = figures(DURATION);
  const [width = 0, height = 0, frameRate = 0] = figures(PICTURE);
  const frames = (await stat(join(render.folder, THUMBNAILS))).size / THUMBNAIL_BYTES;
  const sound = soundIn(stderr);
  return {
    measured: {
      videoSeconds: frames / FRAME_RATE,
      audioSeconds: sound.seconds,
      frames,
      frameRate,
      width,
      height,
    },
    statedSeconds: 3600 * hours + 60 * minutes + seconds,
    peakDbfs: sound.peakDbfs,
    thumbnails: THUMBNAILS,
  };
}

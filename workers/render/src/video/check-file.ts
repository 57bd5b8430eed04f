import { type Check, FRAME_RATE, TaskError } from '@backline/contracts';
import type { Frame } from './caption-layout.ts';
import type { Probe } from './probe.ts';
import { SILENCE_DBFS } from './soundtrack.ts';

/** Checks the file as a whole. A miss fails the task. */
export function checkFile(
  { measured, statedSeconds, peakDbfs }: Probe,
  size: Frame,
  frames: number,
): Check[] {
  const checks = [
    exactly('frame count', measured.frames, frames, 'frames'),
    exactly('frame rate', measured.frameRate, FRAME_RATE, 'frames a second'),
    exactly('width', measured.width, size.width, 'pixels'),
    exactly('height', measured.height, size.height, 'pixels'),
    withinFrame('stated length', statedSeconds, frames / FRAME_RATE),
    withinFrame('length of the sound', measured.audioSeconds, measured.videoSeconds),
    {
      name: 'peak of the sound',
      measured: peakDbfs,
      required: `over ${SILENCE_DBFS} dBFS`,
      passed: peakDbfs > SILENCE_DBFS,
    },
  ];
  const misses = checks
    .filter(({ passed }) => !passed)
    .map((miss) => `its ${miss.name} is ${miss.measured}, not ${miss.required}`);
  if (misses.length > 0) {
    throw new TaskError(
      `The video fails its checks: ${misses.join('; ')}. Check the song, or try another FFmpeg with FFMPEG_PATH.`,
    );
  }
  return checks;
}

function exactly(name: string, measured: number, value: number, unit: string): Check {
  return { name, measured, required: `${value} ${unit}`, passed: measured === value };
}

function withinFrame(name: string, measured: number, seconds: number): Check {
  return {
    name,
    measured,
    required: `within one frame of ${seconds.toFixed(3)} s`,
    passed: Math.abs(measured - seconds) <= 1 / FRAME_RATE,
  };
}

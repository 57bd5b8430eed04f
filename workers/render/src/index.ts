import { assembleVideo, checkAssembly, handleStep, masterAd, type StepHandler } from '@backline/contracts';
import type { Ffmpeg, FfmpegJob } from '@backline/media';
import { master } from './master.ts';
import { assemble } from './video/assemble.ts';

export { X264_SETTINGS } from './video/encode-scene.ts';

function jobOf({ burnCaptions }: { burnCaptions: boolean }): FfmpegJob {
  return burnCaptions ? 'burnt captions' : 'video';
}

export function renderSteps(ffmpeg: Ffmpeg): StepHandler[] {
  return [
    handleStep(masterAd, (order, context) => master(ffmpeg, order, context), { variant: 'voice chain' }),
    handleStep(assembleVideo, (order, context) => assemble(ffmpeg.for(jobOf(order)), order, context)),
    handleStep(checkAssembly, async (order, { markMakeshift }) => {
      // A revision may find another FFmpeg.
      markMakeshift();
      await ffmpeg.for(jobOf(order)).build();
      return {};
    }),
  ];
}

import { assembleVideo, handleStep, masterAd, type StepHandler } from '@backline/contracts';
import type { Ffmpeg } from '@backline/media';
import { master } from './master.ts';
import { assemble } from './video/assemble.ts';

export { X264_SETTINGS } from './video/encode-scene.ts';

export function renderSteps(ffmpeg: Ffmpeg): StepHandler[] {
  return [
    handleStep(masterAd, (order, context) => master(ffmpeg, order, context), { variant: 'voice chain' }),
    handleStep(assembleVideo, (order, context) => assemble(ffmpeg, order, context)),
  ];
}

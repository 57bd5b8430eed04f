import { handleStep, masterAd, type StepHandler } from '@backline/contracts';
import type { Ffmpeg } from '@backline/media';
import { master } from './master.ts';

export function renderSteps(ffmpeg: Ffmpeg): StepHandler[] {
  return [handleStep(masterAd, (order, context) => master(ffmpeg, order, context))];
}

import { catalogueSteps } from '@backline/catalogue-worker';
import type { Config } from '@backline/config';
import type { StepHandler } from '@backline/contracts';
import type { Ffmpeg } from '@backline/media';
import { musicSteps } from '@backline/music-worker';
import { pictureSteps } from '@backline/picture-worker';
import { renderSteps } from '@backline/render-worker';
import { speechSteps } from '@backline/speech-worker';
import { textSteps } from '@backline/text-worker';

/** What the workers can do. */
export function workerSteps(config: Config, ffmpeg: Ffmpeg): StepHandler[] {
  return [
    ...textSteps(config, ffmpeg),
    ...speechSteps(config, ffmpeg),
    ...musicSteps(config, ffmpeg),
    ...pictureSteps(config, ffmpeg),
    ...renderSteps(ffmpeg),
    ...catalogueSteps(config),
  ];
}

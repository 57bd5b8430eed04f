import type { Config } from '@backline/config';
import type { StepHandler } from '@backline/contracts';
import type { Ffmpeg } from '@backline/media';

export function pictureSteps(_config: Pick<Config, 'picture' | 'limits'>, _ffmpeg: Ffmpeg): StepHandler[] {
  return [];
}

import type { PictureSettings } from '@backline/config';
import type { Ffmpeg } from '@backline/media';
import { flux } from './flux.ts';
import { kling } from './kling.ts';
import { offlineAnimator, offlinePainter } from './offline.ts';
import { openAiImages } from './openai.ts';
import type { Animator, Painter } from './picture-provider.ts';

export function painterFor(settings: PictureSettings, ffmpeg: Ffmpeg): Painter {
  if (settings.name === 'fal') return flux(settings, ffmpeg);
  return settings.name === 'openai' ? openAiImages(settings, ffmpeg) : offlinePainter();
}

/** OpenAI makes no video, so moving over its stills is the plan and not a fallback. */
export function animatorFor(settings: PictureSettings, ffmpeg: Ffmpeg): Animator {
  return settings.name === 'fal' ? kling(settings, ffmpeg) : offlineAnimator(ffmpeg);
}

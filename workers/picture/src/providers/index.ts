import type { ClipSettings, Config, OfflineProvider, PictureSettings } from '@backline/config';
import type { Ffmpeg } from '@backline/media';
import { bearer, callProvider, openAiFault, type Trial } from '@backline/providers';
import { checkFal } from './fal-queue.ts';
import { flux } from './flux.ts';
import { kling } from './kling.ts';
import { offlineAnimator, offlinePainter } from './offline.ts';
import { openAiImages } from './openai.ts';
import { checkPiApi, piApi } from './piapi.ts';
import type { Animator, Painter } from './picture-provider.ts';

export function painterFor(settings: PictureSettings, ffmpeg: Ffmpeg): Painter {
  if (settings.name === 'fal') return flux(settings, ffmpeg);
  return settings.name === 'openai' ? openAiImages(settings, ffmpeg) : offlinePainter();
}

export function animatorFor(settings: ClipSettings, ffmpeg: Ffmpeg): Animator {
  if (settings.name === 'offline') return offlineAnimator(ffmpeg);
  return settings.name === 'fal' ? kling(settings, ffmpeg) : piApi(settings, ffmpeg);
}

export function pictureTrials({ picture, clip }: Pick<Config, 'picture' | 'clip'>): Trial[] {
  async function check(
    settings: Exclude<PictureSettings | ClipSettings, OfflineProvider>,
    signal: AbortSignal,
  ): Promise<string> {
    if (settings.name === 'fal') return checkFal(settings, signal);
    if (settings.name === 'piapi') return checkPiApi(settings, signal);
    const request = {
      path: `/models/${encodeURIComponent(settings.model)}`,
      headers: bearer(settings.apiKey),
    };
    await callProvider(settings, request, openAiFault, signal);
    return `the key works, and ${settings.model} exists`;
  }
  return Object.entries({ picture, clip }).flatMap(([work, chain]) =>
    chain.flatMap((settings): Trial | [] =>
      settings.name === 'offline'
        ? []
        : { work, provider: settings.name, run: ({ signal }) => check(settings, signal) },
    ),
  );
}

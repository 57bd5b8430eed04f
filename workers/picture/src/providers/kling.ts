import { clipLengthFor, clipPrice, type FalSettings } from '@backline/config';
import type { Fields } from '@backline/contracts';
import type { Ffmpeg } from '@backline/media';
import { fetchResult } from '@backline/providers';
import { z } from 'zod';
import { acceptClip } from './delivery.ts';
import { cancelFalJob, dataUri, runFalJob } from './fal-queue.ts';
import type { Animator, ClipOrder } from './picture-provider.ts';

const output = z.object({ video: z.object({ url: z.string() }) });

export function kling(fal: FalSettings, ffmpeg: Ffmpeg): Animator {
  return {
    name: fal.name,
    model: fal.clipModel,
    cancel: (notes) => cancelFalJob(fal, notes),
    animate: (order, firstFrame, context) =>
      runFalJob(fal, context, {
        model: fal.clipModel,
        price: { item: 'clip', dollars: clipPrice(fal, order.seconds) },
        input: async () => inputOf(fal, order, dataUri(await firstFrame())),
        output,
        collect: async ({ video }) =>
          acceptClip(
            ffmpeg,
            fal.name,
            await fetchResult(fal, video.url, context.signal),
            order.seconds,
            context,
          ),
      }),
  };
}

function inputOf(fal: FalSettings, { prompt, seconds }: ClipOrder, url: string): Fields {
  const duration = String(clipLengthFor(fal, seconds));
  // Version 2.6 renamed the image, and added sound, which is on unless declined.
  const version = Number(/\/v(\d+(?:\.\d+)?)/.exec(fal.clipModel)?.[1] ?? Number.POSITIVE_INFINITY);
  return version < 2.6
    ? { prompt, duration, image_url: url }
    : { prompt, duration, start_image_url: url, generate_audio: false };
}

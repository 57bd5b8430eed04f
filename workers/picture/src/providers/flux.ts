import type { FalSettings } from '@backline/config';
import { type Fields, FRAME_SIZES, TaskError } from '@backline/contracts';
import type { Ffmpeg } from '@backline/media';
import { fetchResult } from '@backline/providers';
import { z } from 'zod';
import { acceptImage } from './delivery.ts';
import { cancelFalJob, dataUri, runFalJob } from './fal-queue.ts';
import type { ImageOrder, Painter } from './picture-provider.ts';

const picture = z.object({ url: z.string() });
const output = z.object({
  images: z.tuple([picture], picture),
  has_nsfw_concepts: z.array(z.boolean()).nullish(),
});

export function flux(fal: FalSettings, ffmpeg: Ffmpeg): Painter {
  return {
    name: fal.name,
    model: fal.model,
    editModel: fal.editModel,
    variant: `${fal.name} (${fal.model}, ${fal.editModel})`,
    cancel: (notes) => cancelFalJob(fal, notes),
    paint(order, references, context) {
      const count = order.references.length;
      const model = count > 0 ? fal.editModel : fal.model;
      const warnings =
        isKontext(model) && count > 1 ? [`${model} takes only the first reference image.`] : [];
      return runFalJob(fal, context, {
        model,
        price: { item: 'image', dollars: fal.price },
        input: async () => inputOf(model, order, (await references()).map(dataUri)),
        output,
        async collect({ images, has_nsfw_concepts }) {
          if (has_nsfw_concepts?.[0])
            throw new TaskError('fal flagged the image as unsafe. Reword the prompt.');
          const bytes = await fetchResult(fal, images[0].url, context.signal);
          return { ...(await acceptImage(ffmpeg, fal.name, bytes, context)), warnings };
        },
      });
    },
  };
}

function inputOf(model: string, { prompt, aspect, seed }: ImageOrder, urls: string[]): Fields {
  const references = urls.length > 0 ? { image_urls: urls } : {};
  if (model.includes('/flux-3/'))
    return { prompt, aspect_ratio: aspect, output_format: 'jpeg', ...references };
  const common = { prompt, seed: seed >>> 0, output_format: 'jpeg' };
  if (isKontext(model)) return { ...common, aspect_ratio: aspect, image_url: urls[0] };
  return { ...common, image_size: FRAME_SIZES[aspect], ...references };
}

function isKontext(model: string): boolean {
  return model.includes('/kontext');
}

import type { PaidProvider } from '@backline/config';
import { type Aspect, sniffMediaType, storedFile, TaskError } from '@backline/contracts';
import type { Ffmpeg } from '@backline/media';
import {
  bearer,
  callProvider,
  forgetPayment,
  openAiFault,
  type ProviderRequest,
  payOnce,
  providerError,
  readJson,
} from '@backline/providers';
import { z } from 'zod';
import type { Image } from '../inspect.ts';
import { checkImage, storeImage } from './delivery.ts';
import type { ImageOrder, Painter } from './picture-provider.ts';

type OpenAi = PaidProvider<'openai'>;

/** The sizes that every model takes. */
const SIZES: Record<Aspect, string> = { '16:9': '1536x1024', '9:16': '1024x1536', '1:1': '1024x1024' };

const picture = z.object({ b64_json: z.string() });
const answer = z.object({ data: z.tuple([picture], picture) });

export function openAiImages(openai: OpenAi, ffmpeg: Ffmpeg): Painter {
  return {
    name: openai.name,
    model: openai.model,
    async paint(order, references, context) {
      const request = requestFor(openai, order, await references());
      const price = { item: 'image', dollars: openai.price };
      const { receipt } = await payOnce(openai, context, price, storedFile, async () => {
        const bytes = imageIn(openai, await callProvider(openai, request, openAiFault, context.signal));
        return storeImage(
          { bytes, format: sniffMediaType(bytes) === 'image/jpeg' ? 'jpeg' : 'png' },
          context,
        );
      });
      try {
        const bytes = await context.readFile(receipt);
        const image = await checkImage(ffmpeg, openai.name, bytes, context);
        const file = image.bytes === bytes ? receipt : await storeImage(image, context);
        return { file, width: image.width, height: image.height };
      } catch (error) {
        if (!(error instanceof TaskError)) throw error;
        await forgetPayment(openai, context);
        // Final, because another attempt would be another payment.
        throw new TaskError(error.message);
      }
    },
  };
}

function requestFor(
  { model, apiKey }: OpenAi,
  { prompt, aspect }: ImageOrder,
  references: Image[],
): ProviderRequest {
  const headers = bearer(apiKey);
  const fields = { model, prompt, size: SIZES[aspect], quality: 'medium', output_format: 'jpeg' };
  if (references.length === 0) return { path: '/images/generations', headers, body: fields };
  const body = new FormData();
  for (const [name, value] of Object.entries(fields)) body.set(name, value);
  for (const [index, { bytes, format }] of references.entries())
    body.append(
      'image[]',
      new Blob([bytes], { type: `image/${format}` }),
      `reference-${index + 1}.${format}`,
    );
  return { path: '/images/edits', headers, body };
}

function imageIn(openai: OpenAi, body: Buffer): Buffer {
  const encoded = readJson(body, answer)?.data[0].b64_json;
  if (encoded) return Buffer.from(encoded, 'base64');
  const fault = openAiFault({ status: 200, body });
  throw providerError(
    openai,
    fault.detail ? fault : { kind: 'uncertain', detail: 'its answer holds no image' },
  );
}

import { type StepContext, type StoredFile, TaskError, TransientError } from '@backline/contracts';
import type { Ffmpeg } from '@backline/media';
import { type Image, inspectClip, inspectImage, NotPictureError } from '../inspect.ts';
import type { MadeClip, MadeImage } from './picture-provider.ts';

/** Providers' clips are often a frame or two off. */
const SHORTFALL_SECONDS = 0.1;

export function storeImage(
  { bytes, format }: Pick<Image, 'bytes' | 'format'>,
  context: StepContext,
): Promise<StoredFile> {
  return context.storeFile(format === 'png' ? 'image.png' : 'image.jpg', `image/${format}`, bytes);
}

export async function checkImage(
  ffmpeg: Ffmpeg,
  provider: string,
  bytes: Buffer,
  context: StepContext,
): Promise<Image> {
  const image = await inspectImage(ffmpeg, bytes, context).catch(blame(provider, 'image'));
  if (image.isBlack)
    throw new TaskError(`${provider} sent a black image, as a safety filter does. Reword the prompt.`);
  return image;
}

export async function acceptImage(
  ffmpeg: Ffmpeg,
  provider: string,
  bytes: Buffer,
  context: StepContext,
): Promise<MadeImage> {
  const image = await checkImage(ffmpeg, provider, bytes, context);
  return { file: await storeImage(image, context), width: image.width, height: image.height };
}

export async function acceptClip(
  ffmpeg: Ffmpeg,
  provider: string,
  bytes: Buffer,
  wantedSeconds: number,
  context: StepContext,
): Promise<MadeClip> {
  const measured = await inspectClip(ffmpeg, bytes, context).catch(blame(provider, 'clip'));
  const warnings =
    measured.seconds < wantedSeconds - SHORTFALL_SECONDS
      ? [
          `${provider} gave a clip of only ${measured.seconds.toFixed(1)} s where ${wantedSeconds.toFixed(1)} s were needed.`,
        ]
      : [];
  return { file: await context.storeFile('clip.mp4', 'video/mp4', bytes), ...measured, warnings };
}

/** Transient, because the same link may serve the whole file a moment later. */
function blame(provider: string, kind: string): (error: unknown) => never {
  return (error) => {
    if (!(error instanceof NotPictureError)) throw error;
    throw new TransientError(
      `${provider} says that it is done, but sent no usable ${kind}: ${error.message}.`,
    );
  };
}

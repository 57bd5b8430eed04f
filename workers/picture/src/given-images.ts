import { PAID_NOTE, type StepContext, type StoredFile, TaskError } from '@backline/contracts';
import type { Ffmpeg } from '@backline/media';
import { IMAGE_FORMATS, type Image, inspectImage, NotPictureError } from './inspect.ts';

/**
 * Checks a step's input images before anything is paid, and returns a way to get them. A run that only
 * polls a paid job seldom needs them, and so does not decode them again.
 */
export async function givenImages(
  ffmpeg: Ffmpeg,
  field: string,
  files: StoredFile[],
  context: StepContext,
): Promise<() => Promise<Image[]>> {
  const load = async (file: StoredFile): Promise<Image> =>
    inspectImage(ffmpeg, await context.readFile(file), context).catch((error: unknown) => {
      if (!(error instanceof NotPictureError)) throw error;
      throw new TaskError(
        `${field}: ${file.name} cannot be used, as ${error.message}. Send ${IMAGE_FORMATS}.`,
      );
    });
  let images: Promise<Image[]> | undefined;
  const get = (): Promise<Image[]> => {
    images ??= Promise.all(files.map(load));
    return images;
  };
  const isPaid = Object.entries(context.notes).some(([name, note]) => name.startsWith(PAID_NOTE) && note);
  if (!isPaid) await get();
  return get;
}

import { type Config, mapChain } from '@backline/config';
import { handleStep, makeClip, makeImage, type StepHandler, type StepOptions } from '@backline/contracts';
import type { Ffmpeg } from '@backline/media';
import { describeProvider, withFallback } from '@backline/providers';
import { givenImages } from './given-images.ts';
import type { Image } from './inspect.ts';
import { animatorFor, painterFor } from './providers/index.ts';
import type { Maker } from './providers/picture-provider.ts';

export { pictureTrials } from './providers/index.ts';

export function pictureSteps(
  config: Pick<Config, 'picture' | 'clip' | 'limits'>,
  builds: Ffmpeg,
): StepHandler[] {
  const ffmpeg = builds.for('video');
  const painters = mapChain(config.picture, (settings) => painterFor(settings, ffmpeg));
  const animators = mapChain(config.clip, (settings) => animatorFor(settings, ffmpeg));
  const optionsOf = (makers: readonly [Maker, ...Maker[]]): StepOptions => ({
    variant: makers[0].variant ?? describeProvider(makers[0]),
    limits: config.limits.picture,
    cancel: async (notes) => void (await Promise.all(makers.map((maker) => maker.cancel?.(notes)))),
  });
  return [
    handleStep(
      makeImage,
      async (order, context) => {
        // What cannot be checked must not be bought.
        await ffmpeg.build();
        const references = await givenImages(ffmpeg, 'references', order.references, context);
        const chain = mapChain(painters, (painter) =>
          order.references.length > 0 ? { ...painter, model: painter.editModel ?? painter.model } : painter,
        );
        return withFallback(chain, context, (painter) => painter.paint(order, references, context));
      },
      optionsOf(painters),
    ),
    handleStep(
      makeClip,
      async (order, context) => {
        await ffmpeg.build();
        const images = await givenImages(ffmpeg, 'image', [order.image], context);
        const firstFrame = async (): Promise<Image> => (await images())[0] as Image;
        return withFallback(animators, context, (animator) => animator.animate(order, firstFrame, context));
      },
      optionsOf(animators),
    ),
  ];
}

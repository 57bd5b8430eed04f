import { join } from 'node:path';
import { FRAME_SIZES } from '@backline/contracts';
import { type Ffmpeg, offload } from '@backline/media';
import type saveCard from '../cards/card.program.ts';
import { moveOver } from '../movement.ts';
import type { Animator, Painter } from './picture-provider.ts';

export function offlinePainter(): Painter {
  return {
    name: 'offline',
    async paint({ prompt, aspect, card, seed }, _references, context) {
      const size = FRAME_SIZES[aspect];
      const path = join(context.scratch, 'card.png');
      const order = { prompt, card, seed, ...size, pngFile: path };
      const warnings = await offload<typeof saveCard>('card', order, context);
      return { file: await context.storeFile('image.png', 'image/png', { path }), ...size, warnings };
    },
  };
}

export function offlineAnimator(ffmpeg: Ffmpeg): Animator {
  return {
    name: 'offline',
    animate: async (order, firstFrame, context) => moveOver(ffmpeg, await firstFrame(), order, context),
  };
}

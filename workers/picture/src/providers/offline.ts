import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { FRAME_SIZES } from '@backline/contracts';
import { type Ffmpeg, offload } from '@backline/media';
import type { CardOrder } from '../cards/card.program.ts';
import { moveOver } from '../movement.ts';
import type { Animator, Painter } from './picture-provider.ts';

export function offlinePainter(): Painter {
  return {
    name: 'offline',
    async paint({ prompt, aspect, card, seed }, _references, context) {
      const size = FRAME_SIZES[aspect];
      const files = { pngFile: 'card.png', warningsFile: 'warnings.json' };
      await offload<CardOrder>('card', { prompt, card, seed, ...size, ...files }, context);
      const warnings: string[] = JSON.parse(
        await readFile(join(context.scratch, files.warningsFile), 'utf8'),
      );
      const path = join(context.scratch, files.pngFile);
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

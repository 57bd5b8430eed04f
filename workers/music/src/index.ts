import { createHash } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { Config } from '@backline/config';
import { composeBed, handleStep, importBed, type StepHandler } from '@backline/contracts';
import { type Ffmpeg, offload } from '@backline/media';
import type { BedOrder } from './bed.program.ts';
import { fitUsersMusic } from './users-music.ts';

export function musicSteps(_config: Pick<Config, 'music' | 'limits'>, ffmpeg: Ffmpeg): StepHandler[] {
  return [
    handleStep(
      composeBed,
      async ({ seed, ...brief }, context) => {
        const number = createHash('sha256').update(seed).digest().readUInt32LE();
        const order: BedOrder = { ...brief, seed: number, wavFile: 'bed.wav' };
        await offload('bed', order, context);
        const wav = await readFile(join(context.scratch, order.wavFile));
        return {
          file: await context.storeFile('bed.wav', 'audio/wav', wav),
          provider: 'offline',
          warnings: [],
        };
      },
      { variant: 'offline' },
    ),
    handleStep(importBed, async (request, context) => {
      const { wav, warnings } = await fitUsersMusic(ffmpeg, request, context);
      return { file: await context.storeFile('bed.wav', 'audio/wav', wav), provider: 'upload', warnings };
    }),
  ];
}

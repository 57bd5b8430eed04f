import type { Config } from '@backline/config';
import {
  composeBed,
  handleStep,
  importBed,
  importSong,
  makeSong,
  type StepHandler,
} from '@backline/contracts';
import type { Ffmpeg } from '@backline/media';
import { describeProvider } from '@backline/providers';
import { produceBed } from './make-bed.ts';
import { produceSong } from './make-song.ts';
import { fitUsersMusic } from './users-music.ts';
import { importUsersSong } from './users-song.ts';

export { musicTrials } from './providers/index.ts';

export function musicSteps(
  { music, limits }: Pick<Config, 'music' | 'limits'>,
  ffmpeg: Ffmpeg,
): StepHandler[] {
  const options = { variant: describeProvider(music[0]), limits: limits.music };
  return [
    handleStep(makeSong, (order, context) => produceSong(music, ffmpeg, order, context), options),
    handleStep(importSong, (request, context) => importUsersSong(ffmpeg, request, context), options),
    handleStep(composeBed, (brief, context) => produceBed(music, ffmpeg, brief, context), options),
    handleStep(
      importBed,
      async (request, context) => {
        const { wav, warnings } = await fitUsersMusic(ffmpeg, request, context);
        return { file: await context.storeFile('bed.wav', 'audio/wav', wav), provider: 'upload', warnings };
      },
      { variant: 'stereo mended' },
    ),
  ];
}

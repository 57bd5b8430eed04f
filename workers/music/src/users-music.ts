import { type importBed, type StepContext, type StepInput, TaskError } from '@backline/contracts';
import { AUDIO_FORMATS, type Ffmpeg, NotAudioError } from '@backline/media';
import { type FittedMusic, fitMusic } from './fit-music.ts';

export async function fitUsersMusic(
  ffmpeg: Ffmpeg,
  { file, ...slot }: StepInput<typeof importBed>,
  context: StepContext,
): Promise<FittedMusic> {
  return fitMusic(ffmpeg, await context.readFile(file), slot, context).catch((error: unknown) => {
    if (!(error instanceof NotAudioError)) throw error;
    throw new TaskError(
      `music: ${file.name} cannot be used, as ${error.message}. Send music as ${AUDIO_FORMATS}.`,
    );
  });
}

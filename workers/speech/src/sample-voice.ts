import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { Ffmpeg } from '@backline/media';
import type { SpeechContext, SpeechProvider } from './providers/speech-provider.ts';
import { decodeVoice, toWav } from './takes/make-take.ts';

const COPY = 'Two large pizzas are just nineteen ninety-nine, this weekend only. Come in and see us!';

/** Has a voice read a few lines of an ad. @returns the path of an MP3 in the scratch folder. */
export async function sampleVoice(
  provider: SpeechProvider,
  voice: string,
  ffmpeg: Ffmpeg,
  context: SpeechContext,
): Promise<string> {
  const { audio } = await provider.speak({ text: COPY, voice, delivery: 'friendly' }, context);
  const { samples } = await decodeVoice(ffmpeg, audio, context);
  await writeFile(join(context.scratch, 'sample.wav'), toWav(samples));
  await ffmpeg.run(['-i', 'sample.wav', '-c:a', 'libmp3lame', '-b:a', '96k', 'sample.mp3'], {
    signal: context.signal,
    folder: context.scratch,
  });
  return join(context.scratch, 'sample.mp3');
}

import { mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Ffmpeg } from '@backline/media';
import type { SpeechContext, SpeechProvider } from './providers/speech-provider.ts';
import { decodeVoice, toWav } from './takes/make-take.ts';

const COPY = 'Two large pizzas are just nineteen ninety-nine, this weekend only. Come in and see us!';

/** Has a voice read a few lines of an ad. @returns an MP3. */
export async function sampleVoice(
  provider: SpeechProvider,
  voice: string,
  ffmpeg: Ffmpeg,
  given: Omit<SpeechContext, 'scratch'>,
): Promise<Buffer> {
  const scratch = await mkdtemp(join(tmpdir(), 'backline-voice-'));
  try {
    const context = { ...given, scratch };
    const { audio } = await provider.speak({ text: COPY, voice, delivery: 'friendly' }, context);
    await writeFile(join(scratch, 'sample.wav'), toWav((await decodeVoice(ffmpeg, audio, context)).samples));
    await ffmpeg.run(['-i', 'sample.wav', '-c:a', 'libmp3lame', '-b:a', '96k', 'sample.mp3'], {
      signal: given.signal,
      folder: scratch,
    });
    return await readFile(join(scratch, 'sample.mp3'));
  } finally {
    await rm(scratch, { recursive: true, force: true });
  }
}

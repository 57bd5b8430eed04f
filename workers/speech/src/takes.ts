import { type StepContext, type StoredFile, type Take, TaskError } from '@backline/contracts';
import { AUDIO_FORMATS, decodeAudio, encodeWav, type Ffmpeg, NotAudioError, peakOf } from '@backline/media';
import { findPhrases } from './find-phrases.ts';

/** Every take is kept at one rate, whatever it came in, and so serves any profile. */
const SAMPLE_RATE = 48_000;
const MAX_SECONDS = 180;
const STORED_PEAK = 0.7;

/**
 * Decodes a recording, finds the speech in it and stores it.
 * @throws NotAudioError
 */
export async function makeTake(ffmpeg: Ffmpeg, bytes: Uint8Array, context: StepContext): Promise<Take> {
  const format = { sampleRate: SAMPLE_RATE, channels: 1, maxSeconds: MAX_SECONDS + 1 } as const;
  const [samples = new Float32Array()] = await decodeAudio(ffmpeg, bytes, format, context);
  if (samples.length > MAX_SECONDS * SAMPLE_RATE) throw new NotAudioError(`it runs over ${MAX_SECONDS} s`);
  const phrases = findPhrases(samples, SAMPLE_RATE);
  if (phrases.length === 0) throw new NotAudioError('it is silent');

  // A quiet recording would lose detail in 16 bits, and a hot one would clip.
  const wav = encodeWav({ channels: [samples], sampleRate: SAMPLE_RATE }, STORED_PEAK / peakOf(samples));
  return { file: await context.storeFile('take.wav', 'audio/wav', wav), phrases };
}

export async function importRecording(ffmpeg: Ffmpeg, file: StoredFile, context: StepContext): Promise<Take> {
  try {
    return await makeTake(ffmpeg, await context.readFile(file), context);
  } catch (error) {
    if (!(error instanceof NotAudioError)) throw error;
    throw new TaskError(
      `read: ${file.name} cannot be used, as ${error.message}. Send up to ${MAX_SECONDS} s of speech as ${AUDIO_FORMATS}.`,
    );
  }
}

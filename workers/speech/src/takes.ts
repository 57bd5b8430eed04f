import { type StepContext, type StoredFile, type Take, TaskError } from '@backline/contracts';
import { AUDIO_FORMATS, decodeAudio, encodeWav, type Ffmpeg, NotAudioError, peakOf } from '@backline/media';
import { findPhrases, type Heard } from './find-phrases.ts';

/** Every take is kept at one rate, whatever it came in, and so serves any profile. */
const SAMPLE_RATE = 48_000;
const MAX_SECONDS = 180;
const STORED_PEAK = 0.7;

/**
 * Decodes a recording, finds the speech in it and stores it.
 * @throws NotAudioError
 */
export async function makeTake(
  ffmpeg: Ffmpeg,
  bytes: Uint8Array,
  context: StepContext,
): Promise<Heard & { take: Take }> {
  const format = { sampleRate: SAMPLE_RATE, channels: 2, maxSeconds: MAX_SECONDS + 1 } as const;
  const samples = toMono(await decodeAudio(ffmpeg, bytes, format, context));
  if (samples.length > MAX_SECONDS * SAMPLE_RATE) throw new NotAudioError(`it runs over ${MAX_SECONDS} s`);
  const heard = findPhrases(samples, SAMPLE_RATE);
  if (heard.phrases.length === 0) throw new NotAudioError('it is silent');

  // A quiet recording would lose detail in 16 bits, and a hot one would clip.
  const wav = encodeWav({ channels: [samples], sampleRate: SAMPLE_RATE }, STORED_PEAK / peakOf(samples));
  return {
    ...heard,
    take: { file: await context.storeFile('take.wav', 'audio/wav', wav), phrases: heard.phrases },
  };
}

/** A miswired cable inverts one channel, and a plain sum would then cancel the voice. */
function toMono([left = new Float32Array(), right = left]: Float32Array[]): Float32Array {
  let agreement = 0;
  for (let i = 0; i < left.length; i++) agreement += (left[i] ?? 0) * (right[i] ?? 0);
  const sign = agreement < 0 ? -1 : 1;
  for (let i = 0; i < left.length; i++) left[i] = ((left[i] ?? 0) + sign * (right[i] ?? 0)) / 2;
  return left;
}

export async function importRecording(
  ffmpeg: Ffmpeg,
  file: StoredFile,
  context: StepContext,
): Promise<{ take: Take; warnings: string[] }> {
  const bytes = await context.readFile(file);
  const { take, isNoisy, endsAbruptly } = await makeTake(ffmpeg, bytes, context).catch((error: unknown) => {
    if (!(error instanceof NotAudioError)) throw error;
    throw new TaskError(
      `read: ${file.name} cannot be used, as ${error.message}. Send up to ${MAX_SECONDS} s of speech as ${AUDIO_FORMATS}.`,
    );
  });
  const warnings = [];
  if (isNoisy)
    warnings.push(`${file.name} has loud background noise. Listen to the starts and ends of its phrases.`);
  if (endsAbruptly || isShortOfItsHeader(bytes))
    warnings.push(`${file.name} seems to be cut off. Check that it is whole.`);
  return { take, warnings };
}

/** A WAV file that was written as a stream declares a size of 2 GB or more, which means unknown. */
function isShortOfItsHeader(file: Buffer): boolean {
  const declared = file.toString('latin1', 0, 4) === 'RIFF' ? file.readUInt32LE(4) : 0;
  return declared > file.length && declared < 0x7f00_0000;
}

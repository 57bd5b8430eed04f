import type { Span, StepContext, Take } from '@backline/contracts';
import {
  decodeAudio,
  decodeOwnWav,
  encodeWav,
  type Ffmpeg,
  mendStereo,
  NotAudioError,
  peakOf,
} from '@backline/media';
import { findPhrases, type Phrasing } from './find-phrases.ts';
import { tameThumps } from './tame-thumps.ts';

/** Every take is kept at one rate, whatever it came in, and so serves any profile. */
export const TAKE_RATE = 48_000;
export const MAX_TAKE_SECONDS = 180;
const STORED_PEAK = 0.7;

/** A take in memory. */
export interface Recording {
  samples: Float32Array;
  phrases: Span[];
}

/**
 * Decodes a voice to mono, and finds the speech in it.
 * @throws NotAudioError
 */
export async function decodeVoice(
  ffmpeg: Ffmpeg,
  bytes: Uint8Array,
  context: Pick<StepContext, 'scratch' | 'signal'>,
): Promise<Recording & Phrasing & { thumps: number[] }> {
  const format = { sampleRate: TAKE_RATE, channels: 2, maxSeconds: MAX_TAKE_SECONDS + 1 } as const;
  const samples = toMono(await decodeAudio(ffmpeg, bytes, format, context));
  if (samples.length > MAX_TAKE_SECONDS * TAKE_RATE)
    throw new NotAudioError(`it runs over ${MAX_TAKE_SECONDS} s`);
  const thumps = tameThumps(samples, TAKE_RATE);
  const phrasing = findPhrases(samples, TAKE_RATE);
  if (phrasing.phrases.length === 0) throw new NotAudioError('it is silent');
  return { ...phrasing, samples, thumps };
}

/** A quiet recording would lose detail in 16 bits, and a hot one would clip. */
export function toWav(samples: Float32Array): Buffer {
  return encodeWav({ channels: [samples], sampleRate: TAKE_RATE }, STORED_PEAK / peakOf(samples));
}

export async function storeTake({ samples, phrases }: Recording, context: StepContext): Promise<Take> {
  return { file: await context.storeFile('take.wav', 'audio/wav', toWav(samples)), phrases };
}

export async function loadTake({ file, phrases }: Take, context: StepContext): Promise<Recording> {
  const [samples = new Float32Array()] = decodeOwnWav(await context.readFile(file)).channels;
  return { samples, phrases };
}

/** A plain sum would cancel a voice that is inverted in one channel. */
function toMono(channels: Float32Array[]): Float32Array {
  mendStereo(channels);
  const [left = new Float32Array(), right = left] = channels;
  for (let i = 0; i < left.length; i++) left[i] = ((left[i] ?? 0) + (right[i] ?? 0)) / 2;
  return left;
}

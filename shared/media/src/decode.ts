import { randomUUID } from 'node:crypto';
import { readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { StepContext } from '@backline/contracts';
import { MAX_JOINED_FILES, splitWavs } from './containers.ts';
import type { Ffmpeg } from './ffmpeg.ts';
import { confinedInput, gaveUp } from './untrusted.ts';
import { decodeFloats } from './wav.ts';

/** Containers that hold their own audio. Playlists and the like would make FFmpeg open other files. */
export const AUDIO_CONTAINERS = 'wav,w64,mp3,flac,ogg,aac,mov,matroska,aiff,caf,asf,amr,au,ac3,wv';
const TIME_LIMIT_MS = 30_000;

export const AUDIO_FORMATS = 'WAV, MP3, M4A, AAC, FLAC, Ogg, Opus, WebM, AIFF, CAF or WMA';

/** The message is a clause about the file, such as "it is silent". */
export class NotAudioError extends Error {
  override readonly name = 'NotAudioError';
}

export interface DecodeOptions {
  sampleRate: number;
  channels: 1 | 2;
  /** Decoding stops here, which bounds the memory that a small file can expand to. */
  maxSeconds: number;
}

/**
 * Decodes audio from a user or a provider, neither of which is trusted.
 * @throws NotAudioError
 */
export async function decodeAudio(
  ffmpeg: Ffmpeg,
  bytes: Uint8Array,
  options: DecodeOptions,
  context: Pick<StepContext, 'scratch' | 'signal'>,
): Promise<Float32Array[]> {
  const files = splitWavs(bytes);
  if (files.length > MAX_JOINED_FILES)
    throw new NotAudioError(`it is over ${MAX_JOINED_FILES} files joined together`);
  const pieces: Buffer[] = [];
  let seconds = options.maxSeconds;
  for (const file of files) {
    if (seconds < 0.001) break;
    const piece = await decodeFile(ffmpeg, file, { ...options, maxSeconds: seconds }, context);
    seconds -= piece.length / (4 * options.channels * options.sampleRate);
    pieces.push(piece);
  }
  const raw = pieces.length === 1 && pieces[0] ? pieces[0] : Buffer.concat(pieces);
  const decoded = decodeFloats(raw, options.channels);
  if (raw.length === 0) throw new NotAudioError('it holds no samples');
  if (!decoded.every(isFiniteThroughout)) throw new NotAudioError('it holds samples that are not numbers');
  return decoded;
}

async function decodeFile(
  ffmpeg: Ffmpeg,
  bytes: Uint8Array,
  { sampleRate, channels, maxSeconds }: DecodeOptions,
  { scratch, signal }: Pick<StepContext, 'scratch' | 'signal'>,
): Promise<Buffer> {
  // A file, because MP4 may keep its index at the end. With no extension, only the content counts.
  const name = randomUUID();
  await writeFile(join(scratch, name), bytes);
  const args = [
    ...confinedInput(name, AUDIO_CONTAINERS),
    ...[
      '-map',
      '0:a:0',
      '-t',
      String(maxSeconds),
      '-fs',
      String(Math.ceil(maxSeconds * sampleRate) * channels * 4),
    ],
    ...['-ar', String(sampleRate), '-ac', String(channels), '-f', 'f32le', `${name}.f32`],
  ];
  await ffmpeg.run(args, { signal, folder: scratch, timeoutMs: TIME_LIMIT_MS }).catch((error: unknown) => {
    if (!gaveUp(error)) throw error;
    throw new NotAudioError('FFmpeg finds no audio in it that it can decode', { cause: error });
  });
  return readFile(join(scratch, `${name}.f32`));
}

function isFiniteThroughout(samples: Float32Array): boolean {
  for (let i = 0; i < samples.length; i++) if (!Number.isFinite(samples[i])) return false;
  return true;
}

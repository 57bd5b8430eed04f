import { randomUUID } from 'node:crypto';
import { readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { StepContext } from '@backline/contracts';
import { AUDIO_CONTAINERS, confinedInput, type Ffmpeg } from '@backline/media';

const BITRATE = '256k';
const SAMPLE_RATES = '44100|48000';
const FADE_SECONDS = 2;

export interface Mp3Options {
  tags?: Record<string, string>;
  /** Ends it here, with a fade. */
  cutSeconds?: number;
}

/** Encodes a file of our own, or one that `decodeAudio` has accepted. */
export async function encodeMp3(
  ffmpeg: Ffmpeg,
  source: string,
  { tags = {}, cutSeconds }: Mp3Options,
  { scratch, signal }: StepContext,
): Promise<Buffer> {
  const fade = (end: number): string[] => [
    // By the count of samples, as a container's clock need not start at nought.
    'asetpts=N/SR/TB',
    `atrim=end=${end}`,
    `afade=t=out:st=${end - FADE_SECONDS}:d=${FADE_SECONDS}`,
  ];
  const filters = [
    `aformat=sample_rates=${SAMPLE_RATES}:channel_layouts=stereo`,
    ...(cutSeconds === undefined ? [] : fade(cutSeconds)),
  ];
  // To a file, never a pipe: only then can FFmpeg write the header that makes the length exact.
  const target = `${randomUUID()}.mp3`;
  const args = [
    ...confinedInput(source, AUDIO_CONTAINERS),
    ...['-map', '0:a:0', '-map_metadata', '-1'],
    ...['-af', filters.join(','), '-c:a', 'libmp3lame', '-b:a', BITRATE],
    ...Object.entries(tags).flatMap(([name, value]) => [
      '-metadata',
      `${name}=${value.replaceAll('\0', '')}`,
    ]),
    ...['-id3v2_version', '3', target],
  ];
  await ffmpeg.run(args, { signal, folder: scratch });
  return readFile(join(scratch, target));
}

/** Audio that `decodeAudio` has accepted, as MP3: the very same bytes if they are one and need no cut. */
export async function asMp3(
  ffmpeg: Ffmpeg,
  bytes: Buffer,
  options: Mp3Options,
  context: StepContext,
): Promise<Buffer> {
  // With no extension, only the content counts, as in `decodeAudio`.
  const source = randomUUID();
  await writeFile(join(context.scratch, source), bytes);
  const isKept = options.cutSeconds === undefined && (await isMp3(ffmpeg, source, context));
  return isKept ? bytes : encodeMp3(ffmpeg, source, options, context);
}

/** The whitelist passes only MPEG audio files, and the muxer only their third layer. */
async function isMp3(ffmpeg: Ffmpeg, source: string, { scratch, signal }: StepContext): Promise<boolean> {
  const input = confinedInput(source, 'mp3');
  const output = ['-map', '0:a:0', '-t', '0.1', '-c', 'copy', '-f', 'mp3', 'pipe:1'];
  try {
    await ffmpeg.run([...input, ...output], { signal, folder: scratch });
    return true;
  } catch {
    signal.throwIfAborted();
    return false;
  }
}

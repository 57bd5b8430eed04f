import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { MAX_TRACK_SECONDS, type StepContext, type Track } from '@backline/contracts';
import { decodeAudio, type Ffmpeg, NotAudioError, offload, peakOf, toGain } from '@backline/media';
import type listen from './listen.program.ts';
import { LISTENING_RATE } from './listening/bands.ts';
import type { Timing } from './providers/music-provider.ts';
import { sectionsFrom } from './sections.ts';

export const SHORTEST_TRACK_SECONDS = 5;
const SILENT_DBFS = -70;
/** Encoders pad, so a track of just the longest length may decode to a little more. */
const PADDING_SECONDS = 0.2;

/**
 * Decodes a whole track, as coarsely as measuring it allows: the longest takes 26 MB.
 * @throws NotAudioError if it is of no use as a song.
 */
export async function decodeTrack(
  ffmpeg: Ffmpeg,
  bytes: Uint8Array,
  context: StepContext,
): Promise<Float32Array> {
  const format = { sampleRate: LISTENING_RATE, channels: 1, maxSeconds: MAX_TRACK_SECONDS + 1 } as const;
  const [samples = new Float32Array()] = await decodeAudio(ffmpeg, bytes, format, context);
  const seconds = secondsOf(samples);
  if (peakOf(samples) < toGain(SILENT_DBFS)) throw new NotAudioError('it is silent');
  if (seconds < SHORTEST_TRACK_SECONDS)
    throw new NotAudioError(`it is shorter than ${SHORTEST_TRACK_SECONDS} s`);
  if (seconds > MAX_TRACK_SECONDS + PADDING_SECONDS) {
    throw new NotAudioError(`it is longer than ${MAX_TRACK_SECONDS} s`);
  }
  return samples;
}

export function secondsOf(samples: Float32Array): number {
  return Math.round((samples.length / LISTENING_RATE) * 1000) / 1000;
}

/** Finds the beats of what `decodeTrack` gave, and the sections too unless the timing has them. */
export async function measureTrack(
  samples: Float32Array,
  { marks, lines }: Timing,
  context: StepContext,
): Promise<Omit<Track, 'file'>> {
  const file = 'samples.f32';
  await writeFile(join(context.scratch, file), samples);
  const { tempo, beats, changes } = await offload<typeof listen>('listen', file, context);

  const seconds = secondsOf(samples);
  const parts = [0, ...changes].map((start, index) => ({ name: `Part ${index + 1}`, start }));
  const sung = lines
    ?.filter(({ start }) => start < seconds)
    .map((line) => ({ ...line, end: Math.min(line.end, seconds) }));
  return { seconds, tempo, beats, sections: sectionsFrom(marks ?? parts, seconds), lines: sung ?? null };
}

import { join } from 'node:path';
import { FRAME_RATE, type StepContext, type StoredFile, TaskError } from '@backline/contracts';
import { AUDIO_FORMATS } from '@backline/media';
import { type RenderContext, runOver } from './render-context.ts';
import { secondsText } from './timeline.ts';
import { blameFile, songInput } from './untrusted.ts';

export const SOUNDTRACK = 'sound.m4a';
/** A whole number of samples to a frame. */
const SAMPLE_RATE = 48_000;
export const SILENCE_DBFS = -60;
/** Decoders differ by about this much over an MP3's padding. */
const UNHEARD_FRAMES = 3;

const STEREO = `aformat=sample_rates=${SAMPLE_RATE}:channel_layouts=stereo`;
// The log also repeats the file's tags, so every pattern starts at a line's start.
const SAMPLES = /^\[Parsed_volumedetect.*\] n_samples: (\d+)/gm;
const PEAK = /^\[Parsed_volumedetect.*\] max_volume: (\S+) dB/gm;

/** Arguments for an output that only measures the first input's sound, for `soundIn` to read. */
export const SOUND_METER = ['-map', '0:a:0', '-af', `${STEREO},volumedetect`, '-f', 'null', '-'];

export function soundIn(log: string): { seconds: number; peakDbfs: number } {
  // Some versions print an empty summary first, when they set up the filter.
  const last = (pattern: RegExp): string | undefined => [...log.matchAll(pattern)].at(-1)?.[1];
  return { seconds: Number(last(SAMPLES) ?? 0) / 2 / SAMPLE_RATE, peakDbfs: Number(last(PEAK) ?? -91) };
}

/** Encodes the song to exactly the length of the picture, and returns warnings. */
export async function encodeSoundtrack(
  render: RenderContext,
  song: StoredFile,
  frames: number,
  context: Pick<StepContext, 'copyFile'>,
): Promise<string[]> {
  await context.copyFile(song, join(render.folder, 'song'));
  const fit = `${STEREO},apad,atrim=end_sample=${(frames * SAMPLE_RATE) / FRAME_RATE},asetpts=N/SR/TB`;
  const args = [
    ...['-t', String(frames / FRAME_RATE + 1), ...songInput('song')],
    // At this bit rate the fast coder is as good as the default, by FFmpeg's manual.
    ...['-map', '0:a:0', '-af', fit, '-c:a', 'aac', '-aac_coder', 'fast', '-b:a', '192k'],
    ...['-map_metadata', '-1', '-map_chapters', '-1', SOUNDTRACK, ...SOUND_METER],
  ];
  const { stderr } = await runOver(render, frames, args, 'info').catch(
    blameFile(`The song holds no audio that FFmpeg can decode. Use ${AUDIO_FORMATS}.`),
  );
  const { seconds, peakDbfs } = soundIn(stderr);
  if (peakDbfs <= SILENCE_DBFS)
    throw new TaskError('The song is silent. Make it again, or use another track.');

  const spare = seconds * FRAME_RATE - frames;
  if (spare > UNHEARD_FRAMES)
    return [`The song outlasts the scenes, so it is cut at ${secondsText(frames)}.`];
  if (spare < -UNHEARD_FRAMES)
    return [`The scenes outlast the song, so the last ${secondsText(-spare)} is silent.`];
  return [];
}

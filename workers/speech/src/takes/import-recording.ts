import { readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { type StepContext, type StoredFile, type Take, TaskError } from '@backline/contracts';
import {
  AUDIO_FORMATS,
  decodeFloats,
  decodeOwnWav,
  type Ffmpeg,
  isTruncated,
  NotAudioError,
} from '@backline/media';
import { frameLevels, loudLevel, percentile } from './frames.ts';
import { decodeVoice, MAX_TAKE_SECONDS, storeTake, TAKE_RATE, toWav } from './make-take.ts';

/** A room this far below the voice is not heard, even after compression. */
const QUIET_ROOM_DB = 55;
/** More would make the voice sound watery. */
const REDUCTION_DB = 12;
/** Old builds of the filter leave much of the noise unless they are told that it is louder than it is. */
const FLOOR_MARGIN_DB = 12;
/** The filter is 25 ms late in new builds, and on time in old ones. Half is well within the margin of a phrase. */
const FILTER_DELAY = 0.0125 * TAKE_RATE;

export async function importRecording(
  ffmpeg: Ffmpeg,
  file: StoredFile,
  context: StepContext,
): Promise<{ take: Take; warnings: string[] }> {
  const bytes = await context.readFile(file);
  const { samples, phrases, isNoisy, endsAbruptly, thumps } = await decodeVoice(ffmpeg, bytes, context).catch(
    (error: unknown) => {
      if (!(error instanceof NotAudioError)) throw error;
      throw new TaskError(
        `read: ${file.name} cannot be used, as ${error.message}. Send up to ${MAX_TAKE_SECONDS} s of speech as ${AUDIO_FORMATS}.`,
      );
    },
  );
  const warnings = [];
  if (isNoisy)
    warnings.push(`${file.name} has loud background noise. Listen to the starts and ends of its phrases.`);
  if (endsAbruptly || isTruncated(bytes))
    warnings.push(`${file.name} seems to be cut off. Check that it is whole.`);
  if (thumps.length > 0) {
    const times = thumps.map((seconds) => seconds.toFixed(1)).join(', ');
    warnings.push(
      `${file.name} has a sound far louder than its speech at ${times} s, which was turned down.`,
    );
  }
  return {
    take: await storeTake({ samples: await reduceNoise(ffmpeg, samples, context), phrases }, context),
    warnings,
  };
}

async function reduceNoise(
  ffmpeg: Ffmpeg,
  samples: Float32Array,
  { scratch, signal }: StepContext,
): Promise<Float32Array> {
  const wav = toWav(samples);
  const levels = frameLevels(decodeOwnWav(wav).channels[0] ?? samples, TAKE_RATE);
  const room = percentile(levels, 5);
  if (room < loudLevel(levels) - QUIET_ROOM_DB) return samples;

  await writeFile(join(scratch, 'noisy.wav'), wav);
  const floor = Math.round(Math.max(-80, Math.min(-20, room + FLOOR_MARGIN_DB)));
  const filter = `apad=pad_len=${TAKE_RATE / 10},afftdn=nr=${REDUCTION_DB}:nf=${floor}`;
  await ffmpeg.run(['-i', 'noisy.wav', '-af', filter, '-f', 'f32le', 'clean.raw'], {
    signal,
    folder: scratch,
  });
  const [clean = samples] = decodeFloats(await readFile(join(scratch, 'clean.raw')), 1);
  return clean.subarray(FILTER_DELAY, FILTER_DELAY + samples.length);
}

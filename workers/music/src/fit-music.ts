import { type StepContext, TaskError } from '@backline/contracts';
import {
  decodeAudio,
  encodeWav,
  type Ffmpeg,
  mendStereo,
  NotAudioError,
  peakOf,
  type StereoFault,
  toGain,
} from '@backline/media';

/** How much leading silence is looked past. */
const LEAD_IN_SECONDS = 10;
const SHORTEST_SECONDS = 1;
const CROSSFADE_SECONDS = 0.05;
const FADE_OUT_SECONDS = 1;
/** Back-timed music has an ending of its own, and comes in part of the way through, or a little late. */
const BACKTIMED = { fadeInSeconds: 0.4, fadeOutSeconds: 0.1, lateSeconds: 2, longestSeconds: 300 };
const SILENT_DBFS = -70;
const STORED_PEAK = 0.7;

const MENDED: Record<StereoFault, string> = {
  inverted:
    'One channel of the music was inverted, which would silence it on a mono radio. That was put right.',
  'one-sided': 'The music was all or mostly on one side, so it was centred.',
};

export interface FittedMusic {
  wav: Buffer;
  warnings: string[];
}

/**
 * Makes a track exactly as long as the slot: from its first sound, looped if short, faded out.
 * Back-timed, it is laid from its last sound backwards instead, so that it ends as it was written to.
 * @throws NotAudioError
 */
export async function fitMusic(
  ffmpeg: Ffmpeg,
  bytes: Uint8Array,
  { seconds, sampleRate, backtime }: { seconds: number; sampleRate: number; backtime?: boolean },
  context: StepContext,
): Promise<FittedMusic> {
  const maxSeconds = backtime ? BACKTIMED.longestSeconds + 1 : seconds + LEAD_IN_SECONDS;
  const decoded = await decodeAudio(ffmpeg, bytes, { sampleRate, channels: 2, maxSeconds }, context);
  if (backtime && (decoded[0]?.length ?? 0) > BACKTIMED.longestSeconds * sampleRate) {
    throw new TaskError(
      `music: over ${BACKTIMED.longestSeconds} s cannot be back-timed. Send its last part, or leave backtime out.`,
    );
  }
  const miswired = mendStereo(decoded).map((fault) => MENDED[fault]);
  const peak = Math.max(...decoded.map((samples) => peakOf(samples)));
  if (peak < toGain(SILENT_DBFS)) throw new NotAudioError('it is silent');

  const music = trimSilence(decoded, peak * toGain(-60));
  const available = (music[0]?.length ?? 0) / sampleRate;
  if (available < SHORTEST_SECONDS) throw new NotAudioError(`it is shorter than ${SHORTEST_SECONDS} s`);
  // What is missing within the fade would not be heard, so a bed made for this slot is left unlooped.
  const looped = available < seconds - (backtime ? BACKTIMED.lateSeconds : FADE_OUT_SECONDS);

  const channels = music.map((samples) => {
    const bed = new Float32Array(Math.round(seconds * sampleRate));
    if (backtime) samples.reverse();
    if (looped) fillWithLoop(bed, samples, Math.round(CROSSFADE_SECONDS * sampleRate));
    else bed.set(samples.subarray(0, bed.length));
    if (backtime) bed.reverse();
    const fadeIn = backtime ? BACKTIMED.fadeInSeconds * sampleRate : 0;
    const fadeOut = (backtime ? BACKTIMED.fadeOutSeconds : FADE_OUT_SECONDS) * sampleRate;
    return bed.map(
      (sample, i) =>
        ((sample * STORED_PEAK) / peak) *
        Math.min(i < fadeIn ? i / fadeIn : 1, (bed.length - 1 - i) / fadeOut),
    );
  });
  const warnings = looped
    ? [`The music is ${available.toFixed(1)} s long, so it was looped to fill the slot.`]
    : [];
  return { wav: encodeWav({ channels, sampleRate }), warnings: [...miswired, ...warnings] };
}

function trimSilence(channels: Float32Array[], threshold: number): Float32Array[] {
  const sounds = (sample: number): boolean => Math.abs(sample) > threshold;
  const start = Math.min(
    ...channels.map((samples) => samples.findIndex(sounds)).filter((index) => index >= 0),
  );
  const end = Math.max(...channels.map((samples) => samples.findLastIndex(sounds)));
  return channels.map((samples) => samples.subarray(start, end + 1));
}

function fillWithLoop(bed: Float32Array, loop: Float32Array, crossfade: number): void {
  for (let offset = 0; offset < bed.length; offset += loop.length - crossfade) {
    const count = Math.min(loop.length, bed.length - offset);
    for (let i = 0; i < count; i++) {
      const gain = Math.min(1, offset === 0 ? 1 : i / crossfade, (loop.length - i) / crossfade);
      bed[offset + i] = (bed[offset + i] ?? 0) + (loop[i] ?? 0) * gain;
    }
  }
}

import { peakOf } from '@backline/media/levels';
import { onePoleCoefficient } from './room.ts';
import type { Stereo } from './stereo.ts';

const TARGET_LUFS = -14.7;
/** Leaves room for peaks between samples, and for an MP3 encoder's overshoot. */
const CEILING = 10 ** (-2.9 / 20);
const BLOCK_FRAMES = 128;
/** How far the limiter's gain may move in a block, as ratios: quickly into a peak and slowly out of it. */
const ATTACK = 1.12;
const RELEASE = 1.008;

/** Brings a song to the loudness of streamed music in place, and holds its peaks under the ceiling. */
export function master(audio: Stereo, sampleRate: number): void {
  const power = weightedPower(audio[0], sampleRate) + weightedPower(audio[1], sampleRate);
  if (power === 0) return;
  const gains = limitedGains(audio, Math.sqrt(10 ** ((TARGET_LUFS + 0.691) / 10) / power));
  for (const channel of audio) applyGains(channel, gains);
}

/** The K-weighting of BS.1770 in first-order filters. A song has no pauses, so it needs no gate. */
function weightedPower(channel: Float32Array, sampleRate: number): number {
  const [lowCut, shelf] = [onePoleCoefficient(55, sampleRate), onePoleCoefficient(1500, sampleRate)];
  let rumble = 0;
  let lows = 0;
  let sum = 0;
  for (let frame = 0; frame < channel.length; frame++) {
    rumble += lowCut * ((channel[frame] ?? 0) - rumble);
    const sample = (channel[frame] ?? 0) - rumble;
    lows += shelf * (sample - lows);
    const weighted = sample + 0.65 * (sample - lows);
    sum += weighted * weighted;
  }
  return sum / channel.length;
}

/** A gain for each edge between blocks that is safe for both sides, and so is any ramp between two. */
function limitedGains(audio: Stereo, gain: number): Float32Array {
  const gains = new Float32Array(Math.ceil(audio[0].length / BLOCK_FRAMES) + 1);
  for (let edge = 0; edge < gains.length; edge++) {
    const [from, to] = [Math.max(0, edge - 1) * BLOCK_FRAMES, (edge + 1) * BLOCK_FRAMES];
    const peak = Math.max(peakOf(audio[0].subarray(from, to)), peakOf(audio[1].subarray(from, to)));
    gains[edge] = Math.min(gain, CEILING / peak, (gains[edge - 1] ?? gain) * RELEASE);
  }
  for (let edge = gains.length - 2; edge >= 0; edge--) {
    gains[edge] = Math.min(gains[edge] ?? 0, (gains[edge + 1] ?? 0) * ATTACK);
  }
  return gains;
}

function applyGains(channel: Float32Array, gains: Float32Array): void {
  for (let block = 0; block < gains.length - 1; block++) {
    let gain = gains[block] ?? 0;
    const slope = ((gains[block + 1] ?? 0) - gain) / BLOCK_FRAMES;
    const end = Math.min(channel.length, (block + 1) * BLOCK_FRAMES);
    for (let frame = block * BLOCK_FRAMES; frame < end; frame++, gain += slope) {
      channel[frame] = (channel[frame] ?? 0) * gain;
    }
  }
}

import { peakOf } from '@backline/media/levels';
import type { Audio } from '@backline/media/wav';
import { blockCount, blockSize } from './blocks.ts';

const REACH = 8;

/** Windowed sinc filters for the points a quarter and a half of a sample to either side. */
const KERNELS = [-0.5, -0.25, 0.25, 0.5].map((offset) =>
  Float64Array.from({ length: 2 * REACH + 1 }, (_, tap) => {
    const distance = Math.PI * (tap - REACH - offset);
    return (Math.sin(distance) / distance) * Math.cos(distance / (2 * (REACH + 1))) ** 2;
  }),
);

/** In programme material, the waveform does not rise more than this above its highest sample. */
const MOST_OVERSHOOT = Math.SQRT2;

/**
 * The highest point that the waveform reaches in each block, between the samples too. A block that must
 * lie below `harmless` gets a safe bound instead, which spares most of the work.
 */
export function blockTruePeaks(audio: Audio, harmless: number): Float64Array {
  const size = blockSize(audio.sampleRate);
  const peaks = new Float64Array(blockCount(audio));
  for (const samples of audio.channels) {
    for (let block = 0; block < peaks.length; block++) {
      const start = block * size;
      const end = Math.min(start + size, samples.length);
      const highest = peakOf(samples, start, end);
      const bound = highest * MOST_OVERSHOOT;
      const peak = bound < harmless ? bound : peakBetweenSamples(samples, start, end, highest);
      peaks[block] = Math.max(peaks[block] ?? 0, peak);
    }
  }
  return peaks;
}

function peakBetweenSamples(samples: Float32Array, start: number, end: number, highest: number): number {
  let peak = highest;
  for (let i = Math.max(start, REACH); i < Math.min(end, samples.length - REACH); i++) {
    const level = Math.abs(samples[i] ?? 0);
    if (level * MOST_OVERSHOOT < highest) continue;
    const isCrest = level >= Math.abs(samples[i - 1] ?? 0) && level >= Math.abs(samples[i + 1] ?? 0);
    if (isCrest) peak = Math.max(peak, peakAround(samples, i));
  }
  return peak;
}

function peakAround(samples: Float32Array, index: number): number {
  let peak = 0;
  for (const kernel of KERNELS) {
    let value = 0;
    for (let tap = 0; tap < kernel.length; tap++)
      value += (kernel[tap] ?? 0) * (samples[index + tap - REACH] ?? 0);
    peak = Math.max(peak, Math.abs(value));
  }
  return peak;
}

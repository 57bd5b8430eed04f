import type { Audio } from '@backline/media/wav';

// Levels and gains are worked out for blocks of 3.3 ms, not for samples. Trying a gain then costs almost
// nothing, and the audio itself is read once and written once.

export const BLOCKS_PER_SECOND = 300;

/** Whole at both 44.1 and 48 kHz. */
export function blockSize(sampleRate: number): number {
  return sampleRate / BLOCKS_PER_SECOND;
}

export function blockCount({ channels, sampleRate }: Audio): number {
  return Math.ceil((channels[0]?.length ?? 0) / blockSize(sampleRate));
}

/** Applies a gain for each block, in ramps that never rise above a block's own gain within it. */
export function applyGains({ channels, sampleRate }: Audio, gains: Float64Array): void {
  const size = blockSize(sampleRate);
  for (const samples of channels) {
    for (let block = 0; block < gains.length; block++) {
      const own = gains[block] ?? 0;
      const from = Math.min(own, gains[block - 1] ?? own);
      const slope = (Math.min(own, gains[block + 1] ?? own) - from) / size;
      const start = block * size;
      const end = Math.min(start + size, samples.length);
      for (let i = start; i < end; i++) samples[i] = (samples[i] ?? 0) * (from + slope * (i - start));
    }
  }
}

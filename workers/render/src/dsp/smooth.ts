import { BLOCKS_PER_SECOND } from './blocks.ts';

export interface Smoothing {
  attackSeconds: number;
  releaseSeconds: number;
}

/** Eases into each dip ahead of time and out of it afterwards, in place, never making one shallower. */
export function smooth(dips: Float64Array, { attackSeconds, releaseSeconds }: Smoothing): Float64Array {
  const release = Math.exp(-1 / (releaseSeconds * BLOCKS_PER_SECOND));
  const attack = Math.exp(-1 / (attackSeconds * BLOCKS_PER_SECOND));
  for (let i = 1; i < dips.length; i++)
    dips[i] = Math.min(dips[i] ?? 1, 1 - (1 - (dips[i - 1] ?? 1)) * release);
  for (let i = dips.length - 2; i >= 0; i--)
    dips[i] = Math.min(dips[i] ?? 1, 1 - (1 - (dips[i + 1] ?? 1)) * attack);
  return dips;
}

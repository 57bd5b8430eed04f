import type { Audio } from '@backline/media/wav';
import { BLOCKS_PER_SECOND, blockCount, blockSize } from './blocks.ts';

// Loudness by ITU-R BS.1770-4.

/** Loudness windows advance by 100 ms. */
export const BLOCKS_PER_HOP = BLOCKS_PER_SECOND / 10;
export const SHORT_TERM_HOPS = 30;
export const MOMENTARY_HOPS = 4;
const ABSOLUTE_GATE_LUFS = -70;
const RELATIVE_GATE_LU = -10;

type Biquad = [b0: number, b1: number, b2: number, a1: number, a2: number];

/** The standard gives coefficients for 48 kHz alone. These analogue prototypes give them for any rate. */
function kWeighting(sampleRate: number): [shelf: Biquad, highPass: Biquad] {
  function poles(hertz: number, q: number): { k: number; a0: number; a1: number; a2: number } {
    const k = Math.tan((Math.PI * hertz) / sampleRate);
    const a0 = 1 + k / q + k * k;
    return { k, a0, a1: (2 * (k * k - 1)) / a0, a2: (1 - k / q + k * k) / a0 };
  }
  const q = 0.70717524;
  const { k, a0, a1, a2 } = poles(1681.974451, q);
  const high = 10 ** (3.99984385 / 20);
  const band = (high ** 0.49966677 * k) / q;
  const low = poles(38.135471, 0.50032704);
  return [
    [(high + band + k * k) / a0, (2 * (k * k - high)) / a0, (high - band + k * k) / a0, a1, a2],
    [1, -2, 1, low.a1, low.a2],
  ];
}

/** The K-weighted mean square of each block, summed over the channels. */
export function blockPowers(audio: Audio): Float64Array {
  const [[b0, b1, b2, a1, a2], [c0, c1, c2, d1, d2]] = kWeighting(audio.sampleRate);
  const size = blockSize(audio.sampleRate);
  const powers = new Float64Array(blockCount(audio));
  for (const samples of audio.channels) {
    let [s1, s2, h1, h2] = [0, 0, 0, 0];
    for (let block = 0; block < powers.length; block++) {
      const end = Math.min((block + 1) * size, samples.length);
      let sum = 0;
      for (let i = block * size; i < end; i++) {
        // The offset, which the high-pass removes, keeps silence from decaying into slow denormal numbers.
        const x = (samples[i] ?? 0) + 1e-12;
        const shelved = b0 * x + s1;
        s1 = b1 * x - a1 * shelved + s2;
        s2 = b2 * x - a2 * shelved;
        const weighted = c0 * shelved + h1;
        h1 = c1 * shelved - d1 * weighted + h2;
        h2 = c2 * shelved - d2 * weighted;
        sum += weighted * weighted;
      }
      powers[block] = (powers[block] ?? 0) + sum / size;
    }
  }
  return powers;
}

function toLufs(power: number): number {
  return -0.691 + 10 * Math.log10(power);
}

function mean(values: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < values.length; i++) sum += values[i] ?? 0;
  return values.length === 0 ? 0 : sum / values.length;
}

/** The power of a window of the given number of hops, starting at each hop. */
function windowPowers(powers: Float64Array, hops: number): Float64Array {
  const perHop = Float64Array.from({ length: Math.floor(powers.length / BLOCKS_PER_HOP) }, (_, hop) =>
    mean(powers.subarray(hop * BLOCKS_PER_HOP, (hop + 1) * BLOCKS_PER_HOP)),
  );
  const length = Math.max(1, perHop.length - hops + 1);
  return Float64Array.from({ length }, (_, hop) => mean(perHop.subarray(hop, hop + hops)));
}

/** Negative infinity for silence. */
export function integratedLufs(powers: Float64Array): number {
  const audible = windowPowers(powers, MOMENTARY_HOPS).filter((power) => toLufs(power) > ABSOLUTE_GATE_LUFS);
  const gate = toLufs(mean(audible)) + RELATIVE_GATE_LU;
  return toLufs(mean(audible.filter((power) => toLufs(power) > gate)));
}

/** The loudness of the 400 ms that start at each hop. */
export function momentaryLufs(powers: Float64Array): Float64Array {
  return windowPowers(powers, MOMENTARY_HOPS).map(toLufs);
}

/** The loudness of the three seconds that start at each hop. */
export function shortTermLufs(powers: Float64Array): Float64Array {
  return windowPowers(powers, SHORT_TERM_HOPS).map(toLufs);
}

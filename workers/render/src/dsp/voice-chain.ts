import { toGain } from '@backline/media/levels';
import { applyGains, BLOCKS_PER_SECOND, blockCount, blockSize } from './blocks.ts';
import { smooth } from './smooth.ts';

/** Levels are in dB from the voice's own, as its loudness meter reads. */
const COMPRESSOR = {
  threshold: 0,
  ratio: 2.5,
  windowSeconds: 0.02,
  attackSeconds: 0.008,
  releaseSeconds: 0.12,
};
const DE_ESSER = {
  hertz: 5500,
  threshold: -6,
  ratio: 4,
  mostDb: 8,
  windowSeconds: 0.007,
  attackSeconds: 0.003,
  releaseSeconds: 0.03,
};

interface Dynamics {
  threshold: number;
  ratio: number;
  mostDb?: number;
  windowSeconds: number;
  attackSeconds: number;
  releaseSeconds: number;
}

/**
 * De-esses and compresses a voice in place. This is our own arithmetic, since older FFmpeg has no de-esser.
 * @param level the voice's RMS level, as a gain.
 */
export function processVoice(samples: Float32Array, sampleRate: number, level: number): void {
  const hiss = highBand(samples, sampleRate);
  const kept = Float32Array.from(hiss);
  applyGains({ channels: [kept], sampleRate }, gainsFor(hiss, sampleRate, level, DE_ESSER));
  for (let i = 0; i < samples.length; i++) samples[i] = (samples[i] ?? 0) - (hiss[i] ?? 0) + (kept[i] ?? 0);
  applyGains({ channels: [samples], sampleRate }, gainsFor(samples, sampleRate, level, COMPRESSOR));
}

/** Filtered forwards and then backwards, which leaves its phase alone, so that it can be taken from the whole. */
function highBand(samples: Float32Array, sampleRate: number): Float32Array {
  const k = Math.tan((Math.PI * 0.8 * DE_ESSER.hertz) / sampleRate);
  const a0 = 1 + Math.SQRT2 * k + k * k;
  const [b, a1, a2] = [1 / a0, (2 * (k * k - 1)) / a0, (1 - Math.SQRT2 * k + k * k) / a0];
  const band = Float32Array.from(samples);
  for (let pass = 0; pass < 2; pass++) {
    let s1 = 0;
    let s2 = 0;
    for (let i = 0; i < band.length; i++) {
      // The offset keeps silence from decaying into slow denormal numbers.
      const x = (band[i] ?? 0) + 1e-12;
      const y = b * x + s1;
      s1 = -2 * b * x - a1 * y + s2;
      s2 = b * x - a2 * y;
      band[i] = y;
    }
    band.reverse();
  }
  return band;
}

function gainsFor(
  samples: Float32Array,
  sampleRate: number,
  level: number,
  dynamics: Dynamics,
): Float64Array {
  const { threshold, ratio, mostDb = Number.POSITIVE_INFINITY, windowSeconds } = dynamics;
  const size = blockSize(sampleRate);
  const powers = Float64Array.from(
    { length: blockCount({ channels: [samples], sampleRate }) },
    (_, block) => {
      let sum = 0;
      for (let i = block * size; i < Math.min((block + 1) * size, samples.length); i++)
        sum += (samples[i] ?? 0) ** 2;
      return sum / size;
    },
  );
  const reach = Math.round((windowSeconds * BLOCKS_PER_SECOND) / 2);
  const gains = powers.map((_, block) => {
    const window = powers.subarray(Math.max(0, block - reach), block + reach + 1);
    const over =
      10 * Math.log10(window.reduce((sum, power) => sum + power) / window.length / level ** 2) - threshold;
    return over > 0 ? toGain(-Math.min(mostDb, over * (1 - 1 / ratio))) : 1;
  });
  return smooth(gains, dynamics);
}

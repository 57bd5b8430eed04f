import { toGain } from '@backline/media/levels';
import type { Audio } from '@backline/media/wav';
import { applyGains } from './blocks.ts';
import { BLOCKS_PER_HOP, blockPowers, integratedLufs, SHORT_TERM_HOPS, shortTermLufs } from './loudness.ts';
import { type Smoothing, smooth } from './smooth.ts';
import { blockTruePeaks } from './true-peak.ts';

export interface Target {
  integratedLufs: number;
  ceilingDbtp: number;
  maxShortTermLufs: number;
}

const LIMITER: Smoothing = { attackSeconds: 0.004, releaseSeconds: 0.05 };
/** Slow, like a hand on a fader. */
const RIDE: Smoothing = { attackSeconds: 0.3, releaseSeconds: 0.6 };

const CLOSE_ENOUGH_LU = 0.03;
const MAX_ROUNDS = 40;

/**
 * Brings audio to a loudness, under a peak ceiling and a short-term limit, in place. It is one steady gain
 * unless a limit forces a dip. Dips cost loudness, so gain and dips are settled together, in rounds.
 */
export function conform(audio: Audio, target: Target): void {
  const powers = blockPowers(audio);
  const ceiling = toGain(target.ceilingDbtp);
  const ride = new Float64Array(powers.length).fill(1);
  let gain = toGain(target.integratedLufs - integratedLufs(powers));
  if (!Number.isFinite(gain)) throw new Error('the mix is silent');
  const peaks = blockTruePeaks(audio, ceiling / gain);

  let gains = ride;
  for (let round = 0; round < MAX_ROUNDS; round++) {
    const wanted = ride.map((dip) => dip * gain);
    const limiter = smooth(
      peaks.map((peak, block) => Math.min(1, ceiling / (peak * (wanted[block] ?? 0)))),
      LIMITER,
    );
    const tried = wanted.map((value, block) => value * (limiter[block] ?? 1));
    const result = powers.map((power, block) => power * (tried[block] ?? 0) ** 2);
    const shortfall = target.integratedLufs - integratedLufs(result);
    const excesses = shortTermLufs(result).map((lufs) => lufs - target.maxShortTermLufs);
    gains = tried;
    if (Math.max(Math.abs(shortfall), ...excesses) < CLOSE_ENOUGH_LU) break;
    gain *= toGain(shortfall);
    deepenRide(ride, excesses);
  }
  applyGains(audio, gains);
}

/** Turns down each three seconds that is too loud, by its excess. */
function deepenRide(ride: Float64Array, excesses: Float64Array): void {
  const dips = new Float64Array(ride.length).fill(1);
  excesses.forEach((excess, hop) => {
    if (excess <= 0) return;
    const dip = toGain(-excess);
    const end = Math.min((hop + SHORT_TERM_HOPS) * BLOCKS_PER_HOP, dips.length);
    for (let block = hop * BLOCKS_PER_HOP; block < end; block++)
      dips[block] = Math.min(dips[block] ?? 1, dip);
  });
  smooth(dips, RIDE).forEach((dip, block) => {
    ride[block] = (ride[block] ?? 1) * dip;
  });
}

import type { Channels } from './wav.ts';

export type StereoFault = 'inverted' | 'one-sided';

/** Wide music has channels that agree little. Only miswiring makes them oppose each other this much. */
const OPPOSED = -0.4;
/** Ratios of the channels' powers: 6 dB, past which sound leans to one side, and 20 dB, past which one is dead. */
const LEANING = 4;
const DEAD = 100;

/** Mends, in place, what a miswired cable does: one channel that is inverted, weak or dead. */
export function mendStereo([left = new Float32Array(), right = left]: Channels): StereoFault[] {
  let [leftPower, rightPower, agreement] = [0, 0, 0];
  for (let i = 0; i < left.length; i++) {
    const [l, r] = [left[i] ?? 0, right[i] ?? 0];
    leftPower += l * l;
    rightPower += r * r;
    agreement += l * r;
  }
  const [strong, weak] = leftPower >= rightPower ? [left, right] : [right, left];
  const imbalance = Math.max(leftPower, rightPower) / Math.min(leftPower, rightPower);
  if (imbalance > DEAD) {
    weak.set(strong);
    return ['one-sided'];
  }
  const faults: StereoFault[] = [];
  let gain = 1;
  if (agreement < OPPOSED * Math.sqrt(leftPower * rightPower)) {
    faults.push('inverted');
    gain = -1;
  }
  if (imbalance > LEANING) {
    faults.push('one-sided');
    gain *= Math.sqrt(imbalance);
  }
  if (gain !== 1) for (let i = 0; i < weak.length; i++) weak[i] = (weak[i] ?? 0) * gain;
  return faults;
}

import { type Fit, PACE } from '@backline/brief';
import { MARGIN } from '@backline/brief/slot';
import type { Brief } from './brief.ts';
import type { Cast } from './cast.ts';
import { endingOf, type Slot } from './fit.ts';
import type { Read } from './read.ts';

/** Speeds are rounded up to this. A smaller change is not heard. */
const STEP = 0.02;
/** A delivered speed stands while it is this near the estimate, so that a small revision has its takes already. */
const KEPT_WITHIN = 0.07;

/** The most that a voice whose pace we set may be hurried. It is 1 for any other. */
export function speedLimit({ maxWordsPerMinute = 0 }: Cast, { tone }: Brief, { maxTempo }: Slot): number {
  return Math.max(1, Math.min(maxTempo.main, maxWordsPerMinute / PACE[tone]));
}

export function roundSpeed(speed: number, limit: number): number {
  return Math.min(limit, 1 + Math.max(0, Math.ceil((speed - 1) / STEP - 1e-9)) * STEP);
}

/** How much faster than usual a script must be spoken to fit. Knowing that beforehand saves reading it twice. */
export function estimateSpeed({ seconds, words }: Fit, slot: Slot, delivered: number | undefined): number {
  const room =
    slot.seconds - endingOf(slot) - MARGIN.lead - MARGIN.tail - (words.legal > 0 ? MARGIN.join : 0);
  const needed = Math.min(slot.maxTempo.main, Math.max(1, (seconds.main + seconds.legal) / room));
  return delivered !== undefined && Math.abs(delivered - needed) <= KEPT_WITHIN ? delivered : needed;
}

/** The limit on tempo holds for the voice's own speed and for stretching together. */
export function slotFor({ pacing }: Read, slot: Slot): Slot {
  const main = Math.max(1, slot.maxTempo.main / (pacing?.speed ?? 1));
  return { ...slot, maxTempo: { ...slot.maxTempo, main }, mainSeconds: pacing?.seconds };
}

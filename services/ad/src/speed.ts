import { MARGIN } from '@backline/brief/slot';
import { announceSentences } from '@backline/spoken';
import type { Brief } from './brief.ts';
import { endingOf, type Slot } from './fit.ts';
import { estimateSeconds, PACE } from './pace.ts';
import type { Cast, Read } from './read-aloud.ts';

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
export function estimateSpeed(
  script: string,
  brief: Brief,
  slot: Slot,
  delivered: number | undefined,
): number {
  const { legal, language, legalLanguage, pronunciations, tone } = brief;
  const sentences = [
    ...announceSentences(script, { language, pronunciations }),
    ...(legal ? announceSentences(legal, { language: legalLanguage, pronunciations }) : []),
  ];
  const room = slot.seconds - endingOf(slot) - MARGIN.lead - MARGIN.tail - (legal ? MARGIN.join : 0);
  const needed = Math.min(slot.maxTempo.main, Math.max(1, estimateSeconds(sentences, tone) / room));
  return delivered !== undefined && Math.abs(delivered - needed) <= KEPT_WITHIN ? delivered : needed;
}

/** The limit on tempo holds for the voice's own speed and for stretching together. */
export function slotFor({ pacing }: Read, slot: Slot): Slot {
  const main = Math.max(1, slot.maxTempo.main / (pacing?.speed ?? 1));
  return { ...slot, maxTempo: { ...slot.maxTempo, main }, mainSeconds: pacing?.seconds };
}

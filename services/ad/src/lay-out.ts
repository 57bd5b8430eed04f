import { countLetters } from '@backline/brief';
import type { Placement } from '@backline/contracts';
import { countWords } from '@backline/spoken';
import { type Plan, planFit, type Slot, type Takes } from './fit.ts';
import type { Read } from './read.ts';
import { roundSpeed, slotFor } from './speed.ts';

export interface Reads {
  main: Read;
  legal: Read | undefined;
}

export interface Layout extends Reads {
  plan: Plan;
}

/** Stretching by this little is not heard, and saves reading everything again. */
const SLIGHT = 1.03;
/** The most that legal text is stretched only because its words are long. */
const FOR_LONG_WORDS = 1.25;

/**
 * Fits the reads in the slot. A voice that can speak faster does, which sounds better than stretching.
 * @returns undefined if they cannot fit.
 */
export async function layOut(reads: Reads, slot: Slot): Promise<Layout | undefined> {
  const first = fit(reads, slot);
  const { pacing } = reads.main;
  if (!first || !pacing || first.plan.main.tempo <= SLIGHT) return first;
  const speed = roundSpeed(pacing.speed * first.plan.main.tempo, pacing.maxSpeed);
  if (speed <= pacing.speed * SLIGHT) return first;
  return fit({ ...reads, main: { ...reads.main, ...(await pacing.readAt(speed)) } }, slot) ?? first;
}

export function wordsPerMinute(read: Read | undefined, placement: Placement | undefined): number | null {
  if (!read?.spoken || !placement) return null;
  return Math.round((60 * countWords(read.spoken.text)) / (placement.end - placement.start));
}

function fit(reads: Reads, slot: Slot): Layout | undefined {
  const takes: Takes = { main: reads.main.take, legal: reads.legal?.take };
  const left = slotFor(reads.main, slot);
  const loose = planFit(takes, left);
  const minLegalTempo = loose ? legalTempoNeeded(reads, loose) : 1;
  const plan = minLegalTempo > 1 ? planFit(takes, { ...left, minLegalTempo }) : loose;
  return plan && { ...reads, plan };
}

/** What keeps the legal text from being slower than the sell, by its letters and, within reason, by its words. */
function legalTempoNeeded({ main, legal }: Reads, plan: Plan): number {
  if (!main.pacing || !main.spoken || !legal?.spoken || !plan.legal) return 1;
  const [sell, small] = [main.spoken.text, legal.spoken.text];
  const times = ((plan.legal.end - plan.legal.start) * plan.legal.tempo) / (plan.main.end - plan.main.start);
  const by = (count: (text: string) => number): number => (1.01 * times * count(sell)) / count(small);
  return Math.max(1, by(countLetters), Math.min(FOR_LONG_WORDS, by(countWords)));
}

import { countWords } from '@backline/spoken';
import { endingOf, type Plan, planFit, type Slot, type Takes, type Tempo, tightSeconds } from './fit.ts';
import { countLetters } from './pace.ts';
import type { Read } from './read-aloud.ts';

export interface Reads {
  main: Read;
  legal: Read | undefined;
}

export interface Layout extends Reads {
  plan: Plan;
  /** How much faster than usual each voice itself spoke. */
  speed: Tempo;
}

/** Stretching by this little is not heard, and saves reading everything again. */
const SLIGHT = 1.03;
/** Speeds are rounded up to this, so that a small revision asks for the takes that it already has. */
const SPEED_STEP = 0.04;
/** The most that legal text is stretched only because its words are long. */
const FOR_LONG_WORDS = 1.1;

/**
 * Fits the reads in the slot. A voice that can speak faster does, which sounds better than stretching.
 * @returns undefined if they cannot fit.
 */
export async function layOut(reads: Reads, slot: Slot): Promise<Layout | undefined> {
  const plan = planFit(takesOf(reads), slot);
  if (!plan) return undefined;
  const natural = { ...reads, plan, speed: { main: 1, legal: 1 } };
  if (!reads.main.faster && !reads.legal?.faster) return natural;

  const wanted = speedNeeded(reads, slot);
  const [main, legal] = await Promise.all([
    hurry(reads.main, wanted.main),
    reads.legal && hurry(reads.legal, wanted.legal),
  ]);
  const gained = (before: Read | undefined, after: Read | undefined): number =>
    before && after ? tightSeconds(before.take) / tightSeconds(after.take) : 1;
  const speed = { main: gained(reads.main, main), legal: gained(reads.legal, legal) };
  // The limits are on the two kinds of speeding up together.
  const maxTempo = {
    main: Math.max(1, slot.maxTempo.main / speed.main),
    legal: Math.max(1, slot.maxTempo.legal / speed.legal),
  };
  const paced = { ...slot, maxTempo, keepsPace: Boolean(main.faster) };
  const takes = takesOf({ main, legal });
  const first = planFit(takes, paced);
  const final =
    first && planFit(takes, { ...paced, minLegalTempo: legalTempoNeeded({ main, legal }, first) });
  return final ? { main, legal, plan: final, speed } : natural;
}

function takesOf({ main, legal }: Reads): Takes {
  return { main: main.take, legal: legal?.take };
}

/** None, if the reads leave the music half its ending. Otherwise enough to leave it all. */
function speedNeeded(reads: Reads, slot: Slot): Tempo {
  function leaving(seconds: number): Tempo {
    const plan = planFit(takesOf(reads), { ...slot, seconds: slot.seconds - seconds });
    return plan ? { main: plan.main.tempo, legal: plan.legal?.tempo ?? 1 } : slot.maxTempo;
  }
  const ending = endingOf(slot);
  if (leaving(ending / 2).main <= (ending > 0 ? 1 : SLIGHT) && leaving(0).legal <= SLIGHT ** 3)
    return { main: 1, legal: 1 };
  const { main, legal } = leaving(ending);
  const rounded = (speed: number, limit: number): number =>
    Math.min(limit, 1 + Math.ceil((speed - 1) / SPEED_STEP) * SPEED_STEP);
  return { main: rounded(main, slot.maxTempo.main), legal: rounded(legal, slot.maxTempo.legal) };
}

async function hurry(read: Read, speed: number): Promise<Read> {
  return speed > 1 && read.faster ? { ...read, ...(await read.faster(speed)) } : read;
}

/** What keeps the legal text from being slower than the sell, by its letters and, within reason, by its words. */
function legalTempoNeeded({ main, legal }: Reads, plan: Plan): number {
  if (!main.spoken || !legal?.spoken || !plan.legal) return 1;
  const [sell, small] = [main.spoken.text, legal.spoken.text];
  const times = ((plan.legal.end - plan.legal.start) * plan.legal.tempo) / (plan.main.end - plan.main.start);
  const by = (count: (text: string) => number): number => (1.01 * times * count(sell)) / count(small);
  return Math.max(1, by(countLetters), Math.min(FOR_LONG_WORDS, by(countWords)));
}

import { describeFit, type Fit, tooLongFor } from '@backline/brief';
import { TaskError } from '@backline/contracts';
import { countWords } from '@backline/spoken';
import { overrun, type Plan, type Slot, tightSeconds } from './fit.ts';
import type { Reads } from './lay-out.ts';
import type { Read } from './read.ts';

/** For a recording, whose words we cannot count. */
const USUAL_WORDS_PER_SECOND = 2.5;
/** How long a listener takes a stretch without a voice to be intended. */
const LONGEST_GOOD_GAP = { withMusic: 5, dry: 1.5 };

export function wordsToCut(seconds: number, wordsPerSecond: number): number {
  // A little over, so that following the advice is enough.
  return Math.ceil(seconds * wordsPerSecond * 1.05) + 1;
}

/** For words that were not read, since they plainly cannot fit. */
export function cannotFit(fit: Fit, { seconds }: Slot, legalRemedy: string): TaskError {
  return new TaskError(describeFit(fit, seconds) + (fit.field === 'legal' ? legalRemedy : ''));
}

/** Says which text must lose how many words. That is the estimate's figure, unless the reads show it to be too few. */
export function readsCannotFit(
  { main, legal }: Reads,
  fit: Fit | undefined,
  { seconds, maxTempo }: Slot,
  legalRemedy: string,
): TaskError {
  const excess = overrun({ main: main.take, legal: legal?.take }, seconds, maxTempo);
  const mainSeconds = tightSeconds(main.take) / maxTempo.main;
  const legalSeconds = legal ? tightSeconds(legal.take) / maxTempo.legal : 0;

  function advice(field: string, { wording, take }: Read, tempo: number): string {
    const pace = wording ? countWords(wording.spoken) / tightSeconds(take) : USUAL_WORDS_PER_SECOND;
    const isEnough =
      fit?.verdict === 'long' && fit.field === field && fit.difference >= excess * tempo * pace;
    if (isEnough) return describeFit(fit, seconds);
    const why = fit?.field === field ? ' This voice read it more slowly than was estimated.' : '';
    return `${field}: ${tooLongFor(seconds, wordsToCut(excess * tempo, pace))}${why}`;
  }
  if (legal && (legalSeconds > mainSeconds || (main.kept && excess < legalSeconds))) {
    const remedy = main.kept ? ' A revision keeps its script; make a new ad to have that shortened.' : '';
    return new TaskError(advice('legal', legal, maxTempo.legal) + remedy + legalRemedy);
  }
  return new TaskError(advice(main.wording ? 'copy' : 'read', main, maxTempo.main));
}

export function gapWarnings(
  { longestGap, main, legal }: Plan,
  fit: Fit | undefined,
  { seconds, hasMusic }: Slot,
): string[] {
  if (longestGap <= (hasMusic ? LONGEST_GOOD_GAP.withMusic : LONGEST_GOOD_GAP.dry)) return [];
  const speech = main.end - main.start + (legal ? legal.end - legal.start : 0);
  const missing =
    fit?.verdict === 'short'
      ? fit.difference
      : Math.ceil((seconds - speech - (hasMusic ? 4 : 1)) * USUAL_WORDS_PER_SECOND);
  const slot = fit?.suits ? `a slot of ${fit.suits} seconds, which it suits` : 'a shorter slot';
  return [
    `The copy is short for ${seconds} seconds, which leaves up to ${longestGap.toFixed(1)} s of ${hasMusic ? 'music alone' : 'dead air'}. Add about ${missing} words, or choose ${slot}.`,
  ];
}

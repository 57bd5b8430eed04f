import { SLOT_SECONDS } from '@backline/brief';
import { TaskError } from '@backline/contracts';
import { countWords } from '@backline/spoken';
import { overrun, type Plan, type Slot, tightSeconds } from './fit.ts';
import type { Read } from './read-aloud.ts';

/** For a recording, whose words we cannot count. */
const USUAL_WORDS_PER_SECOND = 2.5;
/** How long a listener takes a stretch without a voice to be intended. */
const LONGEST_GOOD_GAP = { withMusic: 5, dry: 1.5 };

export function wordsToCut(seconds: number, wordsPerSecond: number): number {
  // A little over, so that following the advice is enough.
  return Math.ceil(seconds * wordsPerSecond * 1.05) + 1;
}

export function tooLong(field: string, words: number, seconds: number, remedy = ''): TaskError {
  const orSlot = seconds < SLOT_SECONDS.max ? ', or choose a longer slot' : '';
  return new TaskError(
    `${field}: too long for ${seconds} seconds, even at the fastest tempo allowed. Cut about ${words} words as they are spoken${orSlot}.${remedy}`,
  );
}

/** Says which text must lose how many words. */
export function cannotFit(
  main: Read,
  legal: Read | undefined,
  { seconds, maxTempo }: Slot,
  legalRemedy = '',
): TaskError {
  const excess = overrun({ main: main.take, legal: legal?.take }, seconds, maxTempo);
  const mainSeconds = tightSeconds(main.take) / maxTempo.main;
  const legalSeconds = legal ? tightSeconds(legal.take) / maxTempo.legal : 0;
  const cut = ({ wording, take }: Read, tempo: number): number =>
    wordsToCut(
      excess * tempo,
      wording ? countWords(wording.spoken) / tightSeconds(take) : USUAL_WORDS_PER_SECOND,
    );

  if (legal && (legalSeconds > mainSeconds || (main.kept && excess < legalSeconds))) {
    const remedy = main.kept ? ' A revision keeps its script; make a new ad to have that shortened.' : '';
    return tooLong('legal', cut(legal, maxTempo.legal), seconds, remedy + legalRemedy);
  }
  return tooLong(main.wording ? 'copy' : 'read', cut(main, maxTempo.main), seconds);
}

export function gapWarnings({ longestGap, main, legal }: Plan, { seconds, hasMusic }: Slot): string[] {
  if (longestGap <= (hasMusic ? LONGEST_GOOD_GAP.withMusic : LONGEST_GOOD_GAP.dry)) return [];
  const speech = main.end - main.start + (legal ? legal.end - legal.start : 0);
  const missing = Math.ceil((seconds - speech - (hasMusic ? 4 : 1)) * USUAL_WORDS_PER_SECOND);
  const filler = hasMusic ? 'music alone' : 'dead air';
  return [
    `The copy is short for ${seconds} seconds, which leaves up to ${longestGap.toFixed(1)} s of ${filler}. Add about ${missing} words, or choose a shorter slot.`,
  ];
}

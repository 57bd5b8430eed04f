import { languagesOf, MARGIN, MUSIC_SHARE } from '@backline/brief/slot';
import { countSpokenWords } from '@backline/spoken';

/** The pace of the slowest voices. */
const WORDS_PER_SECOND = 2.4;
const MARGIN_SECONDS = MARGIN.lead + MARGIN.join + MARGIN.tail;
/** More spare time than this cannot be spread over the pauses and the two ends. */
const LONGEST_GAP_SECONDS = 9;

export interface Fit {
  verdict: 'short' | 'fits' | 'tight' | 'long';
  words: { main: number; legal: number };
  /** At a natural pace. */
  seconds: { main: number; legal: number };
  /** How many words could be added at a natural pace or, if it is too long at any, must go. */
  difference: number;
}

/** Counts words as the ad agent does: as they are spoken, where a phone number is seven to ten. */
export function estimateFit(
  { copy, legal, slot }: { copy: string; legal: string; slot: number },
  maxTempo: { main: number; legal: number },
): Fit {
  const { language, legalLanguage } = languagesOf(copy, legal);
  const words = { main: countSpokenWords(copy, language), legal: countSpokenWords(legal, legalLanguage) };
  const seconds = { main: words.main / WORDS_PER_SECOND, legal: words.legal / WORDS_PER_SECOND };
  const overrun = seconds.main / maxTempo.main + seconds.legal / maxTempo.legal + MARGIN_SECONDS - slot;
  if (overrun > 0)
    return {
      verdict: 'long',
      words,
      seconds,
      difference: Math.ceil(overrun * maxTempo.main * WORDS_PER_SECOND),
    };

  const spare = slot * (1 - MUSIC_SHARE) - seconds.main - seconds.legal;
  const verdict = spare < 0 ? 'tight' : spare > LONGEST_GAP_SECONDS ? 'short' : 'fits';
  return { verdict, words, seconds, difference: Math.max(0, Math.floor(spare * WORDS_PER_SECOND)) };
}

import { announce, countWords, detectLanguage, isEnglish } from '@backline/spoken';

/** The pace of the slowest voices, and the share of a slot that the ad agent leaves to the music. */
const WORDS_PER_SECOND = 2.4;
const MUSIC_SHARE = 0.08;
/** The least silence around the reads. */
const MARGIN_SECONDS = 0.4;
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
  const language = detectLanguage(copy);
  const legalLanguage = isEnglish(language) ? detectLanguage(legal) : language;
  const words = {
    main: countWords(announce(copy, { language }).spoken),
    legal: countWords(announce(legal, { language: legalLanguage }).spoken),
  };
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

import type { Tone } from '@backline/contracts';
import { countWords, joinSpoken, type SpokenText } from '@backline/spoken';
import { countLetters, estimateSeconds, LETTERS_IN_A_WORD, PACE } from './pace.ts';
import { MARGIN, MUSIC_SHARE } from './slot.ts';

// The one estimate of fit, for the studio's form, `batch --check`, a draft and the task's own advice.

interface VoicePace {
  wordsPerSecond: number;
  /** It speaks at the pace that the tone sets. */
  isPaced: boolean;
}

export interface Fitting {
  seconds: number;
  tone: Tone;
  voice: VoicePace;
  maxTempo: { main: number; legal: number };
}

export interface Fit {
  verdict: 'short' | 'fits' | 'tight' | 'long';
  words: { main: number; legal: number };
  /** At a natural pace. */
  seconds: { main: number; legal: number };
  /** How many words could be added at a natural pace or, if it is too long at any, must go. */
  difference: number;
  /** The text that they must go from. */
  field: 'copy' | 'legal';
  /** A usual slot that short copy would fill better. */
  suits: number | undefined;
}

const USUAL_SLOTS = [6, 10, 15, 20, 30, 45];
/** More spare time than this cannot be spread over the pauses and the two ends. */
const LONGEST_GAP_SECONDS = 9;
/** Advice asks for a little more than the estimate does, so that following it is enough. */
const CAUTION = 1.06;

export function estimateFit(
  main: readonly SpokenText[],
  legal: readonly SpokenText[],
  fitting: Fitting,
): Fit {
  const { seconds: slot, maxTempo } = fitting;
  const words = { main: countWords(joinSpoken(main).text), legal: countWords(joinSpoken(legal).text) };
  const seconds = { main: secondsOf(main, fitting), legal: secondsOf(legal, fitting) };
  const fastest = { main: seconds.main / maxTempo.main, legal: seconds.legal / maxTempo.legal };
  const room = slot - MARGIN.lead - MARGIN.tail - (words.legal > 0 ? MARGIN.join : 0);
  const part = fastest.legal > fastest.main ? 'legal' : 'main';
  const field: Fit['field'] = part === 'main' ? 'copy' : part;
  const measured = { words, seconds, field, suits: undefined };
  if (fastest.main + fastest.legal > room) {
    const excess = fastest.main + fastest.legal - room / CAUTION;
    return { ...measured, verdict: 'long', difference: Math.ceil((excess * words[part]) / fastest[part]) };
  }

  const spareIn = (length: number): number => length * (1 - MUSIC_SHARE) - seconds.main - seconds.legal;
  const spare = spareIn(slot);
  const difference = Math.max(0, Math.floor(spare * wordsPerSecond(fitting)));
  if (spare <= Math.min(LONGEST_GAP_SECONDS, slot / 2))
    return { ...measured, verdict: spare < 0 ? 'tight' : 'fits', difference };
  return {
    ...measured,
    verdict: 'short',
    difference,
    suits: USUAL_SLOTS.find((length) => length < slot && spareIn(length) >= 0),
  };
}

/** How many words a script may have, beside so many of legal text. */
export function wordBudget(legalWords: number, fitting: Fitting): number {
  const pace = wordsPerSecond(fitting);
  return Math.floor(
    Math.max(fitting.seconds * (1 - MUSIC_SHARE) - legalWords / pace, fitting.seconds / 4) * pace,
  );
}

/** The words a minute at which the legal text should air. In a tight ad, both voices go the same share of the way to their limits. */
export function legalPace(
  { words, seconds }: Fit,
  { seconds: slot, maxTempo, voice }: Fitting,
): number | null {
  if (words.legal === 0) return null;
  const tempoAt = (share: number, most: number): number => 1 + share * (most - 1);
  const fits = (share: number): boolean =>
    seconds.main / tempoAt(share, maxTempo.main) + seconds.legal / tempoAt(share, maxTempo.legal) <=
    slot - MARGIN.lead - MARGIN.join - MARGIN.tail;
  const share = Array.from({ length: 20 }, (_, step) => step / 20).find(fits) ?? 1;
  return Math.round(
    (60 * words.legal * Math.max(voice.isPaced ? 1.1 : 1, tempoAt(share, maxTempo.legal))) / seconds.legal,
  );
}

export function wordsPerSecond({ voice, tone }: Fitting): number {
  return voice.isPaced ? PACE[tone] / 60 : voice.wordsPerSecond;
}

export function describeFit({ verdict, difference, field, suits }: Fit, seconds: number): string {
  const words = `${difference} word${difference === 1 ? '' : 's'}`;
  switch (verdict) {
    case 'short':
      return `The copy is short for ${seconds} seconds. Add about ${words}, or choose ${suits ? `a slot of ${suits} seconds, which it suits` : 'a shorter slot'}.`;
    case 'fits':
      return `It fits ${seconds} seconds, with about ${words} to spare.`;
    case 'tight':
      return `It should fit ${seconds} seconds with a quicker read.`;
    case 'long':
      return `${field}: ${tooLongFor(seconds, difference)}`;
  }
}

export function tooLongFor(seconds: number, words: number): string {
  const orSlot = seconds < 60 ? ', or choose a longer slot' : '';
  return `too long for ${seconds} seconds, even at the fastest tempo allowed. Cut about ${words} words as they are spoken${orSlot}.`;
}

/** With the pauses trimmed. */
function secondsOf(sentences: readonly SpokenText[], { voice, tone }: Fitting): number {
  if (voice.isPaced) return estimateSeconds(sentences, tone);
  const { text } = joinSpoken(sentences);
  // Time goes partly by the words and partly by their length, except in scripts with few letters to a word.
  const words = Math.max(
    countWords(text) * 0.85,
    (countWords(text) + countLetters(text) / LETTERS_IN_A_WORD) / 2,
  );
  return words / voice.wordsPerSecond;
}

import type { StepInput, writeAdScript } from '@backline/contracts';
import { countSpokenWords, detectLanguage, isEnglish, splitSentences } from '@backline/spoken';
import { asSentence, holds } from './sentence.ts';

type Brief = Pick<StepInput<typeof writeAdScript>, 'business' | 'copy' | 'language' | 'maxWords' | 'dj'>;

/** Repeats stop here, which leaves the music some room and a revision space for longer legal text. */
const REPEAT_UP_TO = 0.85;

/**
 * A script with no model. The copy is always kept whole and in order, even when it is too long. As room
 * allows, it gets what an announcer would add: who the ad is for, the DJ's name and catchphrases, and the
 * offer and the contact once more.
 */
export function arrangeCopy({ business, copy, language, maxWords, dj }: Brief): string {
  const wordsIn = (text: string): number => countSpokenWords(text, language);
  const names = (text: string | undefined): boolean => fold(text ?? '').includes(fold(business));
  const sentences = splitSentences(copy).filter((sentence) => wordsIn(sentence) > 0);

  let words = wordsIn(copy);
  function ifRoom(text: string | undefined, limit: number): string | undefined {
    if (text === undefined || words + wordsIn(text) > limit) return undefined;
    words += wordsIn(text);
    return text;
  }

  // An ad that never says who it is for is no ad, so that much is added whatever the length.
  const signOff = names(sentences.at(-1)) ? undefined : ifRoom(business, names(copy) ? maxWords : Infinity);
  const [greeting, farewell] = (dj?.catchphrases ?? []).filter(
    (phrase) => isEnglish(language) || !isEnglish(detectLanguage(phrase)),
  );
  const hello = ifRoom(greeting, maxWords);
  const host = ifRoom(dj && (isEnglish(language) ? `${dj.name} here` : dj.name), maxWords);
  const opening = names(sentences[0]) ? undefined : ifRoom(business, maxWords);
  const goodbye = ifRoom(farewell, maxWords);
  const contact = sentences.findLast((sentence) => holds(sentence, ['phone', 'address']));
  const offer = sentences.find((sentence) => holds(sentence, ['price', 'percent'])) ?? sentences[0];
  const contactAgain = ifRoom(contact, maxWords * REPEAT_UP_TO);
  const offerAgain = offer === contact ? undefined : ifRoom(offer, maxWords * REPEAT_UP_TO);
  const recap = [offerAgain, contactAgain]
    .filter((part) => part !== undefined)
    .map(asSentence)
    .join(' ');

  return [
    hello,
    host,
    opening,
    copy,
    recap && (isEnglish(language) ? `Once again: ${recap}` : recap),
    signOff,
    goodbye,
  ]
    .filter((part): part is string => Boolean(part))
    .map(asSentence)
    .join(copy.includes('\n') ? '\n\n' : ' ');
}

function fold(text: string): string {
  return text.toLowerCase().replace(/[^\p{L}\p{N}\s]/gu, '');
}

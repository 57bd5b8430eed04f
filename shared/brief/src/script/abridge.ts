import { countSpokenWords, holdsStreetAddress } from '@backline/spoken';
import { afterAWord, asSentence, isContact, isOffer } from '../sentence.ts';
import { sentencesOf } from './arrange-copy.ts';

export interface Abridging {
  copy: string;
  language: string;
  maxWords: number;
  /** Sentences that matter most, whatever they hold. */
  keep: string[];
}

/** A sentence that means nothing without the one before it. */
const LEANS_BACK = /^(?:and|but|or|so|plus|then|it|that|they|these|those|both|each)\b/i;
/** A sentence without which an offer before it would promise too much. */
const QUALIFIES =
  /^(?:only|when|with|if|unless|except|until|from|for|on|valid|limit|while|must|offer)\b|\b(?:only|ends?|expires?|minimum|required|excludes?|excluding)\b/i;
const MONTH = '(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]{0,6}';
const DATE = new RegExp(String.raw`\b(?:${MONTH}\.? \d|\d\d?(?:st|nd|rd|th)? ${MONTH}\b|\d\d?/\d)`, 'i');
/** The contact is worth the quickest read, and the time that the music would have had alone. */
const CONTACT_LEEWAY = 1.25;

/** The whole sentences of the copy that matter most and fit, in their order, and those left out. */
export function abridge({ copy, language, maxWords, keep }: Abridging): { copy: string; leftOut: string[] } {
  const wordsIn = (text: string): number => countSpokenWords(text, language);
  if (wordsIn(copy) <= maxWords) return { copy, leftOut: [] };

  const thoughts = thoughtsOf(sentencesOf(copy, language));
  const [offer, ...alsoKept] = keep.flatMap((text) => thoughts.find((one) => one.includes(text)) ?? []);
  // The lead stays even if it is too long: an ad without it would be about something else.
  const lead = offer ?? thoughts.find(isOffer) ?? thoughts[0] ?? '';
  const shortestFirst = (a: string, b: string): number => wordsIn(a) - wordsIn(b);
  const contacts = [
    ...thoughts.filter(isContact).sort(shortestFirst),
    ...thoughts.filter(holdsStreetAddress),
  ];
  const chosen = new Set([lead]);
  let words = wordsIn(lead);
  function take(thought: string | undefined, limit: number): void {
    if (thought === undefined || chosen.has(thought) || words + wordsIn(thought) > limit) return;
    chosen.add(thought);
    words += wordsIn(thought);
  }

  for (const contact of contacts)
    if (![...chosen].some((one) => contacts.includes(one))) take(contact, maxWords * CONTACT_LEEWAY);
  const whenAndWhere = thoughts.filter((thought) => DATE.test(thought) || holdsStreetAddress(thought));
  for (const thought of [
    ...alsoKept,
    ...thoughts.slice(0, 1),
    ...whenAndWhere,
    ...thoughts.filter(isOffer),
  ]) {
    take(thought, maxWords);
  }
  // Any other sentence may be about the one before it, and would mislead after a different one.
  for (const [index, thought] of thoughts.entries()) {
    if (isContact(thought) || chosen.has(thoughts[index - 1] ?? '')) take(thought, maxWords);
  }
  return {
    copy: thoughts.filter((thought) => chosen.has(thought)).join(' '),
    leftOut: thoughts.filter((thought) => !chosen.has(thought)),
  };
}

/** Sentences that stand or fall together, each such run once. */
function thoughtsOf(sentences: string[]): string[] {
  const thoughts: string[] = [];
  for (const sentence of sentences.map(asSentence)) {
    const last = thoughts.at(-1);
    const isBarePrice =
      isOffer(sentence) && !/\p{L}{5}/u.test(sentence) && !/ \p{L}{3}/u.test(afterAWord(sentence));
    const isBound =
      last !== undefined &&
      (/[?:]$/.test(last) ||
        LEANS_BACK.test(sentence) ||
        isBarePrice ||
        (isOffer(last) &&
          !isContact(sentence) &&
          !isOffer(sentence.replace(/\b(?:over|of|minimum) \S+/gi, '')) &&
          QUALIFIES.test(sentence)));
    thoughts.push(isBound ? `${thoughts.pop()} ${sentence}` : sentence);
  }
  return [...new Set(thoughts)];
}

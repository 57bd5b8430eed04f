import type { StepInput, writeAdScript } from '@backline/contracts';
import {
  countSpokenWords,
  detectLanguage,
  isEnglish,
  isScript,
  scriptLines,
  splitSentences,
  stripUnspoken,
} from '@backline/spoken';
import { asSentence, fold, names } from '../sentence.ts';
import { bareContact, callToAction } from './call-to-action.ts';
import { asWholeSentence, isFragment, uncapitalised } from './whole-sentences.ts';

type Brief = Pick<StepInput<typeof writeAdScript>, 'business' | 'copy' | 'language' | 'maxWords' | 'dj'>;

/** Whole sentences and a call to action are worth some of the time that the music would have had alone. */
const LEEWAY = 1.08;

const LIST_MARK = /^(?:[-*+–•◦▪‣●·]|#{1,6})\s+/;

/** The sentences that are spoken. Those of a radio script lose their speakers and cues. */
export function sentencesOf(copy: string, language: string): string[] {
  return splitSentences(isScript(scriptLines(copy)) ? stripUnspoken(copy) : copy)
    .map((sentence) => sentence.replace(LIST_MARK, ''))
    .filter((sentence) => countSpokenWords(sentence, language) > 0);
}

/**
 * A script with no model. No sentence of the copy is lost, even when it is too long. As room allows, notes become
 * sentences, the business is named early and late, the contacts become one call to action, and a DJ has a word.
 */
export function arrangeCopy({ business, copy, language, maxWords, dj }: Brief): string {
  const sentences = sentencesOf(copy, language);
  const named = (text: string): boolean => names(text, business);
  // An ad that never says who it is for is no ad, so that much is added whatever the length.
  const plain = sentences.some(named) ? sentences : [...sentences, business];
  const written = isEnglish(language)
    ? [write(sentences, business, language, true), write(sentences, business, language, false)]
    : [
        [
          ...(named(sentences[0] ?? '') ? [] : [business]),
          ...sentences,
          ...(named(sentences.at(-1) ?? '') ? [] : [business]),
        ],
      ];
  // Most of the wordings that are tried come to the same text.
  const counts = new Map<string, number>();
  function wordsIn(parts: Array<string | undefined>): number {
    const text = join(parts);
    const count = counts.get(text) ?? countSpokenWords(text, language);
    counts.set(text, count);
    return count;
  }
  const fits = (parts: Array<string | undefined>): boolean => wordsIn(parts) <= maxWords;
  const nearlyFits = (parts: Array<string | undefined>): boolean => wordsIn(parts) <= maxWords * LEEWAY;
  const body = written.find(fits) ?? written.find(nearlyFits) ?? plain;

  const [greeting, farewell] = (dj?.catchphrases ?? []).filter(
    (phrase) => isEnglish(language) || !isEnglish(detectLanguage(phrase)),
  );
  const host = dj && (isEnglish(language) ? `${dj.name} here` : dj.name);
  const presented = [
    [greeting, host, ...body, farewell],
    [greeting, host, ...body],
    [greeting, ...body],
    [host, ...body],
  ];
  return join(presented.find(fits) ?? presented.find(nearlyFits) ?? body);
}

function join(parts: Array<string | undefined>): string {
  return parts.flatMap((part) => (part ? asSentence(part) : [])).join(' ');
}

/** @param isNamedTwice if not, the name is said once, at the end. */
function write(given: string[], business: string, language: string, isNamedTwice: boolean): string[] {
  const sentences = given.flatMap(apartFromContact);
  // Copy that signs off with its name after its call to action is finished.
  const call = sentences.findIndex(
    (sentence) => /^(?:call|visit)\b/i.test(sentence) && bareContact(sentence),
  );
  if (call > 0 && sentences.slice(call + 1).some((sentence) => fold(sentence) === fold(business)))
    return given;
  const contacts = sentences.flatMap((sentence) => bareContact(sentence) ?? []);
  // A number that is given twice is meant to be said twice, after the call.
  const isRepeat = (sentence: string): boolean => contacts.some(({ text }) => sentence === `That's ${text}.`);
  const body = sentences
    .filter(
      (sentence, at) =>
        !bareContact(sentence) && !isRepeat(sentence) && (at > 0 || fold(sentence) !== fold(business)),
    )
    .map(asWholeSentence);

  const first = body.findIndex((sentence) => !sentence.endsWith('?'));
  const isNamedEarly = body.slice(0, Math.max(first, 0) + 2).some((sentence) => names(sentence, business));
  const opened =
    isNamedTwice && !isNamedEarly && first >= 0
      ? body.with(first, withName(body[first] ?? '', business))
      : body;
  if (contacts.length > 0)
    return [...opened, callToAction(business, contacts, language), ...sentences.filter(isRepeat)];
  const isNamedLate = isNamedTwice
    ? opened
        .slice(1)
        .slice(opened.length > 4 ? -2 : -1)
        .some((one) => names(one, business))
    : opened.some((one) => names(one, business));
  return isNamedLate ? opened : [...opened, `That's ${business}`];
}

/** "Free admission, acme.example" is a selling point and a contact. */
function apartFromContact(sentence: string): string[] {
  const [, words = '', last = ''] = /^(.+)(?:,|(?<=\.)|(?<=^\S+) (?:or|\/)) ([^,]+)$/.exec(sentence) ?? [];
  const { kind = 'street' } = bareContact(last) ?? {};
  return kind === 'street' || kind === 'town' || /^call|^visit/i.test(words)
    ? [sentence]
    : [...apartFromContact(words), last];
}

function withName(sentence: string, business: string): string {
  const [, words = '', stop = ''] = /^(.*?)([.!]*)$/s.exec(sentence) ?? [];
  if (
    /^(?:get|don['’]t miss) (?!.*(?:\bat\b|[,:;]|\b(?:St|Ave|Dr|Rd)$))/i.test(words) &&
    /[\p{L}\d]$/u.test(words)
  )
    return `${words} at ${business}${stop}`;
  const thing = /^don['’]t miss (?:(?!\bat\b)[^,\d])+(?=, )/i.exec(sentence)?.[0];
  if (thing) return `${thing} at ${business}${sentence.slice(thing.length)}`;
  if (!isFragment(sentence) || /^[^\p{L}\d\p{Sc}]|:/u.test(sentence))
    return `At ${business}, ${uncapitalised(sentence)}`;
  // A few words that name goods, and then nothing but their price or their day.
  const isThing =
    /^(?:[\p{L}-]+ ){0,3}?[\p{L}-]+(?:s\b(?<!['’]s)|(?= (?:for|from) \p{Sc}))(?:[.,]?$| (?:for|from|within|with|on|at|all|this)\b|,)/u.test(
      sentence,
    );
  if (
    isThing &&
    !/^(?:before|after|during|from|only|just|now|all|on|in|at|for|with|no|not|so|and|this|every|the)\b/i.test(
      sentence,
    )
  )
    return `${business} has ${uncapitalised(sentence)}`;
  return /^\p{Sc}/u.test(sentence) ? `At ${business}, it's ${sentence}` : `This is ${business}. ${sentence}`;
}

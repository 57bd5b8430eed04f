import { splitSentences } from '@backline/spoken';
import { TRADE_WORD } from './business.ts';
import { FORBIDS } from './cues.ts';
import type { Block } from './layout.ts';
import { LENGTH } from './lengths.ts';
import { ONLY_THE_FLYER, type Request, readRequest } from './request.ts';
import { type Clause, PRIVATELY, type Setting, split } from './split-sentence.ts';
import { askedFor } from './wrappers.ts';

const INLINE_LEGAL =
  /(?<=^|[.!?;] )(?:(?:legal(?: text)?|disclaimer|(?:small|fine) print)(?: is)?|(?:compliance|legal|the \w+) (?:requires|wants|needs|says)[^.:]{0,40}): *|(?<=\s)(?:disclaimer|legal text): */i;
/** The first price of "$18, sorry $22". */
const WITHDRAWN = /\p{Sc}[\d,.]*\d[,.]*(?: [-–—])? (?:sorry|oops|no wait|I mean|make that),? (?=\p{Sc}\d)/giu;
const QUOTED_WHOLE = /^["“]([^"“”]*)["”]$/;
/** The clauses of one message. A `business`'s name is never split, and may end the words that ask for its ad. */
export function clausesOf(blocks: readonly Block[], business = ''): Clause[] {
  return blocks.flatMap((block) =>
    inBlock(block, business).map((clause, at) =>
      at === 0 ? { ...clause, starts: block.startsParagraph ? 'paragraph' : 'line' } : clause,
    ),
  );
}

function inBlock({ text, kind, label, lead }: Block, business: string): Clause[] {
  const whole = [lead, text].filter(Boolean).join(' ');
  const direction = (words: string, said: string): Clause => ({
    text: words,
    setting: 'note',
    settled: { role: 'direction', said },
  });
  if (kind === 'frame' || label?.kind === 'private')
    return [{ text: whole, setting: 'note', settled: PRIVATELY }];
  if (kind === 'cue') return [direction(text, '')];
  if (label?.kind === 'direction' && !(kind === 'prose' && QUOTED_WHOLE.test(text)))
    return [direction(whole, asDirection(label.prefix, text))];
  // "Time: 30 sec" is no time of day.
  if (lead && kind === 'item' && text.replace(LENGTH, '').replace(/\W/g, '') === '' && text !== '')
    return [direction(whole, text)];
  if (label?.kind === 'business' && text.includes(business) && text.length < business.length + 40)
    return [direction(whole, text.replace(business, ''))];

  const quoted = QUOTED_WHOLE.exec(text)?.[1];
  const byLabel =
    label &&
    (label.kind === 'legal' ? 'legal' : label.kind === 'copy' || label.kind === 'contact' ? 'given' : 'note');
  // A line under a speaker's may be more of the speech, or a note.
  const byKind = kind === 'speech' ? (lead ? kind : 'given') : quoted ? 'quoted' : kind;
  // "Mandatories: acme.example" is no small print.
  const setting = byLabel === 'legal' && /^\S+\.\w+$|^[\d ()-]+$/.test(text) ? 'given' : (byLabel ?? byKind);
  const [body = '', ...legal] = (quoted ?? text).split(INLINE_LEGAL);
  const clauses = [
    ...sentencesOf(body).flatMap((sentence) => inSentence(sentence, setting, business)),
    ...splitSentences(legal.join(' ').replace(/^["“]([^"“”]*)["”]/, '$1')).flatMap((sentence) =>
      inSentence(sentence, 'legal', business),
    ),
  ].map((clause, at) =>
    at === 0 ? { ...clause, prefix: label?.kind === 'copy' ? label.prefix : undefined } : clause,
  );
  return lead ? [direction(lead, kind === 'speech' ? mannerOf(lead) : ''), ...clauses] : clauses;
}

/** Sentences, of which those inside one quotation stay together. */
function sentencesOf(text: string): string[] {
  const sentences: string[] = [];
  for (const sentence of splitSentences(text)) {
    const isOpen =
      /^[^"“”]* ["“][^"“”]*$/.test(sentences.at(-1) ?? '') && /["”]/.test(text.slice(text.indexOf(sentence)));
    sentences.push(isOpen ? `${sentences.pop()} ${sentence}` : sentence);
  }
  return sentences;
}

/** A speaker's label may say who reads, and how. */
function mannerOf(speaker: string): string {
  const voice = /^\W*FVO|\(F\)/.test(speaker) ? 'female' : /^\W*MVO|\(M\)/.test(speaker) ? 'male' : '';
  return `${voice}, ${/\((.*)\)/.exec(speaker)?.[1] ?? ''}`.replace('male', 'male voice');
}

/** A label's value, in words that the reader of directions knows. */
function asDirection(prefix: string | undefined, value: string): string {
  if (prefix === 'music: ') return /^(?:n|no|none|nil|n\/a|dry)\b/i.test(value) ? 'no music' : '';
  if (prefix === 'a ')
    return value.replace(/\dx/gi, '').replace(/(?<![\d:])\b(\d\d)\b(?! ?(?:s|x|["”]))/gi, '$1s');
  if (prefix === 'pronounced ' && /\b(?:is|pronounced)\b|=/.test(value))
    return value.replace(/ (?:is(?: pronounced)?|=) /, ' is pronounced ');
  if (prefix === 'target ') return '';
  const spelt = value
    .replace(/\b[2-7]0s\b/g, '')
    .replace(/^F\b/, 'female')
    .replace(/^M\b/, 'male');
  return prefix === 'voice: ' && /^\p{L}+$/u.test(spelt) ? `in ${spelt}, voice` : `${prefix ?? ''}${spelt}`;
}

function inSentence(sentence: string, setting: Setting, business: string): Clause[] {
  const [first, ...rest] = unwrap(sentence.replace(WITHDRAWN, ''), setting, business);
  return first ? [{ ...first, starts: 'sentence' }, ...rest] : [];
}

/** Sets the words that ask for an ad, or for something to be said, apart from what they ask for. */
function unwrap(text: string, setting: Setting, business: string): Clause[] {
  const isCopy = setting !== 'prose' && setting !== 'item' && setting !== 'note';
  const lead = (words: string, said?: string): Clause => ({
    text: words,
    setting,
    settled: { role: 'direction', said },
  });
  if (setting === 'speech' || setting === 'quoted') return split(text, setting, business);
  if (ONLY_THE_FLYER.test(text)) return [lead(text)];

  const request = isCopy || FORBIDS.test(text.slice(0, 30)) ? undefined : readRequest(text, true);
  if (request && (request.business === undefined || request.business === business)) {
    const { place, isIntroduced } = request;
    if (/^(?:before|by|during|asap)\b\D*$/i.test(request.rest)) return [lead(text)];
    const [head, rest] =
      request.business || !business
        ? [request.head, request.rest]
        : apartFromSubject(text, request, business);
    // "Taco Tuesday ad for Acme" says when its offer holds, and "a hiring ad" what the offer is.
    const day = /^(?:an? )?(\p{L}+ (?:mon|tues|wednes|thurs|fri|satur|sun)days?) (?:ad|spot)\b/iu.exec(
      head,
    )?.[1];
    const topic = day ?? (/\b(?:hiring|recruitment) (?:ad|spot)/i.test(head) ? "We're hiring" : undefined);
    const where: Clause[] = place
      ? [{ text: place, setting, settled: { role: 'copy', said: `Find us ${place}` } }]
      : [];
    return [
      lead(head, business && head.includes(business) ? head.replace(business, 'Name') : undefined),
      ...where,
      ...(topic ? [{ text: day ?? 'Hiring', setting, settled: { role: 'copy', said: topic } } as const] : []),
      ...unwrap(rest.replace(/^of (?=\d)/, ''), isIntroduced ? 'given' : setting, business),
    ];
  }
  const asked = askedFor(text, isCopy);
  if (!asked) return split(text, setting, business);
  if (asked.lead === text)
    return [{ text, setting, settled: { role: asked.isLegal ? 'legal' : 'copy', said: asked.words } }];
  return [lead(asked.lead), ...split(asked.words, asked.isLegal ? 'legal' : 'given', business)];
}

/** With the business named elsewhere, "an ad for our spring sale" has copy in it, where "an ad for my shop" has none. */
function apartFromSubject(
  text: string,
  { head, rest }: Request,
  business: string,
): [head: string, rest: string] {
  const found = / for ((?:our|my) [^,.:;!?]+)/.exec(text);
  const [index, words] = [found?.index ?? 0, found?.[1] ?? ''];
  const last = words.replace(/^.* /, '');
  const isKind =
    TRADE_WORD.test(last) ||
    /^(?:business|company|client|firm|place|showroom)$/.test(last) ||
    words.includes(business);
  return words && index < head.length && !isKind
    ? [text.slice(0, index + 4), text.slice(index + 5)]
    : [head, rest];
}

import type { FlyerPassage, OpenedFlyer, readFlyer, StepOutput } from '@backline/contracts';
import { stripUnspoken } from '@backline/spoken';
import { asSentence, holds, isContact, isOffer } from '../ad/sentence.ts';
import { findBusiness, fold } from './find-business.ts';
import { bodySize, type Sentence, sortSentences } from './small-print.ts';

export type Reading = Omit<StepOutput<typeof readFlyer>, 'provider' | 'model'>;

export function flyerByRules(flyer: OpenedFlyer): Reading {
  const sentences = sortSentences(flyer.passages);
  const unread = flyer.pictured.map(({ page }) => page);
  const where = flyer.pages === 1 ? 'The flyer' : `Page ${unread.join(', ')} of the flyer`;
  return {
    extracted: extract(sentences, findBusiness(sentences)),
    pages: pagesOf(flyer, 'unread'),
    warnings:
      unread.length > 0
        ? [
            `${where} is a picture, with little or no text layer. Reading a picture needs a model with vision: set OPENAI_API_KEY.`,
          ]
        : [],
  };
}

export function pagesOf(
  { pages, passages, pictured }: OpenedFlyer,
  asPicture: 'vision' | 'unread',
): Reading['pages'] {
  return Array.from({ length: pages }, (_, index) => {
    const isHere = ({ page }: { page: number }): boolean => page === index + 1;
    return pictured.some(isHere) ? asPicture : passages.some(isHere) ? 'text' : 'blank';
  });
}

/** Arranges the flyer's own words, and adds nothing but punctuation. */
export function extract(sentences: Sentence[], business: string | undefined): Reading['extracted'] {
  const spoken = sentences.filter(({ text }) => /[\p{L}\p{N}]/u.test(stripUnspoken(text)));
  const legal = spoken.filter(({ role }) => role === 'legal').map(({ text }) => asSentence(text));
  const said = spoken.filter(({ role, text }) => role === 'copy' && fold(text) !== fold(business ?? ''));
  const body = bodySize(said);
  const lines = joinFragments(said, body)
    .flatMap(splitContacts)
    .map((line) => ({ ...line, text: asSentence(line.text) }));
  const largestFirst = lines.toSorted((a, b) => b.size - a.size);
  const offers = largestFirst.filter(({ text }) => isOffer(text));
  return {
    business: business ?? null,
    headline: largestFirst.find(({ size }) => size > 1.2 * body)?.text ?? null,
    offer: offers[0]?.text ?? null,
    copy: [...new Set(lines.map(({ text }) => text))].join('\n') || null,
    legal: [...new Set(legal)].join(' ') || null,
  };
}

/** Puts together what a designer set apart: "50% OFF" and "all loaves", or a heading and its text. */
function joinFragments(sentences: Sentence[], body: number): FlyerPassage[] {
  const lines: FlyerPassage[] = [];
  const largest = Math.max(...sentences.map(({ size }) => size));
  for (const sentence of sentences) {
    const line = { ...sentence, text: sentence.text.replace(/(?<=\S)[*†‡]+/g, '') };
    const last = lines.at(-1);
    const joint =
      last?.page === line.page && !/[.!?]$/.test(last.text) ? jointOf(last, line, body, largest) : undefined;
    if (last && joint)
      Object.assign(last, {
        text: last.text + joint + line.text,
        size: joint === ': ' ? line.size : Math.max(last.size, line.size),
      });
    else lines.push(line);
  }
  return lines;
}

function jointOf(last: FlyerPassage, next: FlyerPassage, body: number, largest: number): string | undefined {
  const isBare = (text: string): boolean => holds(text, ['price', 'percent']) && !/\p{L}{4}/u.test(text);
  const goesOn = /^(?:\p{Ll}|OFF\b)/u.test(next.text) && !/^\S+[.@]\w/.test(next.text);
  if (goesOn || /(?:[,:]|\b(?:up to|from|only|just|save|for))$/i.test(last.text)) return ' ';
  if (!next.isUnder) return undefined;
  if (isBare(last.text) && !isContact(next.text) && !isOffer(next.text)) return ' ';
  if (isBare(next.text) && !isOffer(last.text)) return ', ';
  const isHeading =
    last.size < largest &&
    last.size > 1.1 * next.size &&
    next.size <= body &&
    last.text.split(' ').length <= 4;
  const isText = /\d|(?:\S+ ){3}/.test(next.text);
  return isHeading && isText && !isOffer(last.text) && !isContact(last.text) && !last.text.includes(':')
    ? ': '
    : undefined;
}

/** "12 High St • 555-0142 • shop.example" is three things, and a short slot may have room for one. */
function splitContacts(line: FlyerPassage): FlyerPassage[] {
  const parts = line.text.split(/ ?[•·|] ?/).filter(Boolean);
  return isContact(line.text)
    ? parts.map((text) => ({ ...line, text }))
    : [{ ...line, text: parts.join(', ') }];
}

import { asSentence, fold, holds, isContact, isOffer } from '@backline/brief';
import type { FlyerPassage, OpenedFlyer, readFlyer, StepOutput } from '@backline/contracts';
import { stripUnspoken } from '@backline/spoken';
import { findBusiness } from './find-business.ts';
import { bodySize, footnotesOf, type Sentence, sortSentences } from './small-print.ts';

export type Reading = Omit<StepOutput<typeof readFlyer>, 'provider' | 'model'>;

/** Longer text is no heading or label, and reading it again for each line that joins it is slow. */
const LONGEST_FRAGMENT = 200;

export function flyerByRules(flyer: OpenedFlyer, sentences = sortSentences(flyer.passages)): Reading {
  const unread = flyer.pictured.map(({ page }) => page);
  const where = flyer.pages === 1 ? 'The flyer' : `Page ${unread.join(', ')} of the flyer`;
  return {
    extracted: extract(sentences, findBusiness(sentences)),
    footnotes: footnotesOf(sentences),
    pages: pagesOf(flyer, 'unread'),
    warnings:
      unread.length > 0
        ? [
            `${where} has no text layer, and no words could be made out in it here. Send a sharper picture, or set OPENAI_API_KEY for a model with vision.`,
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
  const offer =
    largestFirst.find(({ text, isRow }) => isOffer(text) && !isRow) ?? lines.find(({ isRow }) => isRow);
  // A price list is dull to hear, so the offer goes before it and its heading.
  const table = lines.findIndex(({ isRow }) => isRow);
  const inOrder = offer && table >= 0 && lines.indexOf(offer) > table ? [offer, ...lines] : lines;
  return {
    business: business ?? null,
    headline: largestFirst.find(({ size }) => size > 1.2 * body)?.text ?? null,
    offer: offer?.text ?? null,
    copy: [...new Set(inOrder.map(({ text }) => text))].join('\n') || null,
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
  if (goesOn || /(?:[,:]|\b(?:up to|from|only|just|save|for))$/i.test(last.text.slice(-10))) return ' ';
  if (!next.isUnder || last.text.length > LONGEST_FRAGMENT) return undefined;
  if (isBare(last.text) && !isContact(next.text) && !isOffer(next.text)) return ' ';
  if (isBare(next.text) && !isOffer(last.text)) return ', ';
  const isShort = ({ text }: FlyerPassage): boolean => text.split(' ').length <= 4;
  // "1 lb. box", small under its price.
  const isUnit = isShort(next) && next.size < last.size / 2 && !isOffer(next.text) && !isContact(next.text);
  if (isUnit && /\p{Sc}[\d.,]+$/u.test(last.text)) return ', ';
  // In a picture, sizes are too rough to show a heading, which then has only its capitals.
  const standsOut = last.size > 1.1 * next.size || /^\p{Lu}\p{Ll}+(?: \p{Lu}\p{Ll}+)?$/u.test(last.text);
  const isHeading = last.size < largest && standsOut && next.size <= body && isShort(last) && !next.isRow;
  const isText = /\d|\S (?:\S+ ){2}/.test(next.text);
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

import type { FlyerPassage } from '@backline/contracts';
import { splitSentences } from '@backline/spoken';
import { holds, isContact, isStreetAddress } from '../ad/sentence.ts';

export interface Sentence extends FlyerPassage {
  /** A credit is a printer's or an owner's note, and no part of the ad. */
  role: 'copy' | 'legal' | 'credit';
}

/** Legal text in any size up to that of the body. */
const LEGAL_WORDS =
  /\b(?:(?:terms|conditions|restrictions|exclusions|T&Cs?)(?: may)? appl|terms (?:and|&) conditions|while (?:supplies|stocks?) last|limit (?:one|two|three|\d)|(?:one|two|\d) per (?:customer|person|household|table)|not valid|void where|cannot be combined|no cash value|no purchase necessary|subject to|see \w+ for details|participating (?:locations|stores)|member FDIC|(?:drink|gamble) responsibly|must be (?:18|21))/i;
/** Legal text if it is also small. */
const LEGAL_HINTS =
  /\b(?:valid|expires?|exclud\w+|tax(?:es)?|fees?|licen[cs]e[ds]?|APR|terms|only|required?|minimum|details)\b/i;
const FOOTNOTE = /^(?:[*†‡]+|(?:legal|disclaimer|(?:small|fine) print):)\s*/i;
const CREDIT =
  /^(?:©|\(c\) ?\d|copyright\b|all rights reserved|(?:printed|designed|photos?|photography|images?)(?: by|:)|please recycle|page \d+(?: of \d+)?$|\d{1,2}$)/i;

/** Small print is at most this share of the body's size, and at most this many points. */
const SMALL = { share: 0.85, points: 11.5 };
const FOOT_OF_PAGE = 0.75;

/** The size of the ordinary text. Small print may have the most words, so passages are counted. */
export function bodySize(passages: FlyerPassage[]): number {
  const ordinary = passages.filter(
    ({ text }) => ![LEGAL_WORDS, FOOTNOTE, CREDIT].some((sign) => sign.test(text)),
  );
  const sizes = (ordinary.length > 0 ? ordinary : passages).map(({ size }) => size).sort((a, b) => a - b);
  return sizes[Math.floor(sizes.length / 2)] ?? 0;
}

/** Tells the small print from the rest, by its size, its place and its wording. */
export function sortSentences(passages: FlyerPassage[]): Sentence[] {
  const body = bodySize(passages);
  const isSmall = ({ size }: FlyerPassage): boolean => size <= Math.min(SMALL.share * body, SMALL.points);

  return passages.flatMap((passage) => {
    const { text, size, page, top } = passage;
    const isLast = !passages.some((other) => other.page === page && other.top > top && !isSmall(other));
    const isLegalInTone = LEGAL_WORDS.test(text) || LEGAL_HINTS.test(text);
    const isFootnote =
      FOOTNOTE.test(text) && (isSmall(passage) || (size <= body && (isLegalInTone || isLast)));
    const isSmallPrint =
      isFootnote ||
      (isSmall(passage) &&
        (isLegalInTone || ((isLast || top > FOOT_OF_PAGE) && !isContact(text) && !isStreetAddress(text))));

    return splitSentences(text.replace(FOOTNOTE, '')).map((sentence): Sentence => {
      const isLegal =
        isSmallPrint ||
        (size <= body && LEGAL_WORDS.test(sentence) && !holds(sentence, ['price', 'percent']));
      const role = CREDIT.test(sentence) && size <= body ? 'credit' : isLegal ? 'legal' : 'copy';
      return { ...passage, text: sentence, role };
    });
  });
}

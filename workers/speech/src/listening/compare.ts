import type { Heard, Span } from '@backline/contracts';
import type { SpokenText } from '@backline/spoken';
import type { Lexicon } from '../phonemes/lexicon.ts';
import { type Word, wordsOf } from '../phonemes/phonemize.ts';
import { align, difference, isNegation, isNumber, type Stretch, soundOf } from './align.ts';
import { type HeardWord, heardWords } from './transcript.ts';

export interface Script extends SpokenText {
  isLegal: boolean;
  /** The sound stops more suddenly than a voice does. */
  stopsDead: boolean;
}

/** `start` and `end` are its place in the script's text. */
interface Mismatch extends Span {
  /** A `doubt` changes the meaning, but is so small that it may be the recogniser's mistake. */
  kind: 'missing' | 'extra' | 'doubt';
  reason: string;
}

export interface Comparison extends Omit<Heard, 'wordErrorRate'> {
  words: number;
  errors: number;
  mismatches: Mismatch[];
  stretches: Stretch[];
}

/** In sounds, of which a word has about four. A garbled name leaves as many as it had, and a lost clause none. */
const LOST = { clause: 9, atTheEnd: 4, inLegalText: 4 };
const ADDED = 8;
const SOUNDS_IN_A_DIGIT = 4;
/** So many words in a row, none of them heard, are no slip of the recogniser's. */
const REPLACED_WORDS = 6;

/** Legal text needs these as it needs "not". */
const LIMITATION = /^(?:non|only)$/;
/** Words that give a number its meaning. One of a kind must not be heard as another. */
const UNITS = [
  /^(dollar|cent|pound|pence|euro|rupee|percent)s?$/,
  /^(january|february|march|april|may|june|july|august|september|october|november|december)$/,
  /^([ap])$/,
];

export function compare(script: Script, transcript: string, lexicon: Lexicon): Comparison {
  const expected = wordsOf(script.text, lexicon);
  const stretches = align(expected, heardWords(transcript, lexicon));
  const differing = stretches.filter(({ agrees }) => !agrees);
  const said = (words: readonly Word[]): string =>
    script.text.slice(placeOf(words).start, placeOf(words).end);
  const written = (words: readonly HeardWord[]): string =>
    transcript.slice(words[0]?.start ?? 0, words.at(-1)?.end ?? 0).replace(/[.,!?;:]+$/, '');

  const figures = script.figures.map((figure) => {
    const around = stretchesAround(figure, stretches);
    return {
      ...figure,
      heard: isHeard(figure, around),
      heardAs: written(around.flatMap(({ heard }) => heard)),
    };
  });

  const mismatches = inClauses(stretches).flatMap((stretch): Mismatch[] => {
    const kind = faultOf(stretch, script, expected.length);
    const place = placeOf(
      stretch.expected.length > 0
        ? stretch.expected
        : expected.slice(Math.max(0, stretch.at - 1), stretch.at + 1),
    );
    if (kind === 'missing') return [{ kind, ...place, reason: `it lacks "${said(stretch.expected)}"` }];
    if (kind) return [{ kind, ...place, reason: `it repeats or adds "${written(stretch.heard)}"` }];
    const reason = misheard(said(stretch.expected), written(stretch.heard));
    return isTurnedRound(stretch) ? [{ kind: 'doubt', ...place, reason }] : [];
  });
  for (const { start, end, text, heard, heardAs } of figures) {
    const reason = heardAs ? `${text} was heard as "${heardAs}"` : `${text} was not heard`;
    if (!heard) mismatches.push({ kind: 'doubt', start, end, reason });
  }

  return {
    text: transcript,
    words: expected.length,
    errors: differing.reduce((sum, stretch) => sum + errorsIn(stretch), 0),
    figures: figures.map(({ kind, text, heard, heardAs }) => ({ kind, text, heard, heardAs })),
    doubts: differing
      .filter((stretch) => errorsIn(stretch) > 0)
      .map((stretch) => {
        const after = stretches[stretches.indexOf(stretch) - 1]?.heard.at(-1)?.end ?? 0;
        const { heard } = stretch;
        return {
          start: heard[0]?.start ?? after,
          end: heard.at(-1)?.end ?? after,
          expected: said(stretch.expected),
        };
      }),
    mismatches,
    stretches,
  };
}

export function errorsIn({ expected, heard, agrees }: Stretch): number {
  return agrees ? 0 : Math.max(expected.length, heard.filter(({ isOptional }) => !isOptional).length);
}

export function countSounds(words: ReadonlyArray<Word | HeardWord>): number {
  return words.reduce(
    (sum, word) => sum + (word.phonemes ? soundOf([word]).length : SOUNDS_IN_A_DIGIT * word.spelling.length),
    0,
  );
}

function placeOf(words: readonly Word[]): Span {
  const last = words.at(-1);
  return { start: words[0]?.index ?? 0, end: last ? last.index + last.text.length : 0 };
}

function holds({ start, end }: Span, { index }: Word): boolean {
  return index >= start && index < end;
}

/** Those that hold the figure's words, with any number that was heard among or beside them. */
function stretchesAround(figure: Span, stretches: readonly Stretch[]): Stretch[] {
  const isPart = (at: number): boolean =>
    stretches[at]?.expected.some((word) => holds(figure, word)) ?? false;
  return stretches.filter(({ expected, heard }, at) => {
    const isAddedNumber = expected.length === 0 && heard.length <= 2 && heard.some(isNumber);
    return (
      isPart(at) ||
      (isPart(at - 1) && isPart(at + 1)) ||
      (isAddedNumber && (isPart(at - 1) || isPart(at + 1)))
    );
  });
}

function isHeard(figure: Span, around: readonly Stretch[]): boolean {
  return around.every(({ expected, heard, agrees }) => {
    if (agrees) return true;
    const own = expected.filter((word) => holds(figure, word));
    if (own.some(isNumber) || (own.length === expected.length && heard.some(isNumber))) return false;
    return UNITS.every((kind) => {
      const [meant, got] = [own, heard].map((words) =>
        words.map(({ spelling }) => kind.exec(spelling)?.[1]).find(Boolean),
      );
      return !meant || !got || meant === got;
    });
  });
}

/** The stretches that differ. A lone word that agrees between two may do so by chance, and does not part them. */
function inClauses(stretches: readonly Stretch[]): Stretch[] {
  const clauses: Stretch[] = [];
  stretches.forEach((stretch, at) => {
    if (stretch.agrees) return;
    const [last, between] = [clauses.at(-1), stretches[at - 1]];
    if (!last || !between || stretches[at - 2]?.agrees !== false || countSounds(between.expected) > 4)
      clauses.push(stretch);
    else {
      const parts = [last, between, stretch];
      const [expected, heard] = [parts.flatMap((part) => part.expected), parts.flatMap((part) => part.heard)];
      clauses.splice(-1, 1, { ...last, expected, heard });
    }
  });
  return clauses;
}

/** Whether a "not" was lost or gained. A garbled name may come out as anything, and does not count. */
function isTurnedRound({ expected, heard }: Stretch): boolean {
  if (expected.some(isNegation)) return !heard.some(isNegation);
  return (
    heard.some(isNegation) &&
    expected.length <= 1 &&
    expected.every(({ isKnown, text }) => isKnown && text === text.toLowerCase())
  );
}

function misheard(meant: string, got: string): string {
  if (!meant) return `"${got}" was heard, which the script does not have`;
  return got ? `"${meant}" was heard as "${got}"` : `"${meant}" was not heard`;
}

function faultOf(
  { expected, heard: all, at }: Stretch,
  { isLegal, stopsDead, figures }: Script,
  words: number,
): 'missing' | 'extra' | undefined {
  const heard = all.filter(({ isOptional }) => !isOptional);
  const lost = countSounds(expected) - countSounds(heard);
  if (-lost >= ADDED && heard.length > expected.length + 1) return 'extra';
  const isLast = at + expected.length === words;
  // Digits that drop out of a long number are the recogniser's commonest slip, and make the figure a doubt.
  const isInsideFigure = figures.some((figure) => {
    const { start, end } = placeOf(expected);
    return start >= figure.start && end <= figure.end && end - start < 0.6 * (figure.end - figure.start);
  });
  if (isInsideFigure && !isLast) return undefined;
  const known = expected.filter(({ isKnown }) => isKnown);
  const prose = known.filter((word) => !isNumber(word) && word.spelling.length > 1);
  const isOther = difference(soundOf(expected), soundOf(heard)) > 0.6;
  // The recogniser invents an ending for a read that was cut, so there is no gap to go by.
  const common = prose.filter(({ text }) => text === text.toLowerCase());
  if (isLast && expected.length > 0 && (stopsDead || (isOther && common.length >= (isLegal ? 2 : 3))))
    return 'missing';
  if (heard.length === 0) {
    if (isLegal && expected.some((word) => isNegation(word) || LIMITATION.test(word.spelling)))
      return 'missing';
    return lost >= (isLast ? LOST.atTheEnd : isLegal ? LOST.inLegalText : LOST.clause)
      ? 'missing'
      : undefined;
  }
  if (lost >= LOST.clause && known.length > 1 && lost > countSounds(heard)) return 'missing';
  return isOther && prose.length >= Math.min(REPLACED_WORDS, words) ? 'missing' : undefined;
}

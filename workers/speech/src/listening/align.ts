import type { Word } from '../phonemes/phonemize.ts';
import { digitsOf, numberValue } from './numbers.ts';
import type { HeardWord } from './transcript.ts';

/** Words of the script, and those that were heard in their place. Either list may be empty, unless they agree. */
export interface Stretch {
  expected: Word[];
  heard: HeardWord[];
  agrees: boolean;
  /** How many of the script's words come before it. */
  at: number;
}

/** "Joe's pizza" may be written as one word, and "APR" as three. */
const MOST_JOINED = 4;
const MOST_IN_A_FIGURE = 14;
/** Words sound the same if at most this share of their sounds differ. */
const ALIKE = 0.25;

/** Sounds that a recogniser, an accent or the dictionary may give for each other count as one. */
export function soundOf(words: ReadonlyArray<Pick<Word, 'phonemes'>>): string {
  return words
    .map(({ phonemes }) => phonemes)
    .join('')
    .replace(/[ˈˌ ]/g, '')
    .replace(/[ɪʌɜ]/g, 'ə')
    .replaceAll('ɔ', 'ɑ')
    .replaceAll('z', 's')
    .replace(/(.)\1/g, '$1');
}

/** The share of sounds that differ, from 0 to 1. */
export function difference(a: string, b: string): number {
  const row = Array.from({ length: b.length + 1 }, (_, index) => index);
  for (let i = 1; i <= a.length; i++) {
    let diagonal = row[0] ?? 0;
    row[0] = i;
    for (let j = 1; j <= b.length; j++) {
      const changed = diagonal + (a[i - 1] === b[j - 1] ? 0 : 1);
      diagonal = row[j] ?? 0;
      row[j] = Math.min(changed, diagonal + 1, (row[j - 1] ?? 0) + 1);
    }
  }
  return (row[b.length] ?? 0) / Math.max(1, a.length, b.length);
}

export function isNumber({ spelling }: Pick<Word, 'spelling'>): boolean {
  return /^\d/.test(spelling) || numberValue(spelling) !== undefined;
}

export function isNegation({ spelling }: Pick<Word, 'spelling'>): boolean {
  return /^(?:no|not|never|cannot|.*n't)$/.test(spelling);
}

interface Path {
  cost: number;
  /** How many words of each side its last move took. */
  move: readonly [expected: number, heard: number];
  agrees: boolean;
}

/** Lines a transcript up with its script, word by word: numbers by their value, and other words by their sound. */
export function align(expected: readonly Word[], heard: readonly HeardWord[]): Stretch[] {
  const [ours, theirs] = [runsOf(expected), runsOf(heard)];
  const figures = expected.map((_, from) =>
    Array.from({ length: Math.min(MOST_IN_A_FIGURE, expected.length - from) }, (_, more) =>
      digitsOf(expected.slice(from, from + more + 1)),
    ),
  );
  const paths = Array.from({ length: expected.length + 1 }, (): Array<Path | undefined> => []);
  paths[0]?.push({ cost: 0, move: [0, 0], agrees: true });

  for (let i = 0; i <= expected.length; i++) {
    for (let j = 0; j <= heard.length; j++) {
      const sofar = paths[i]?.[j]?.cost ?? 0;
      const offer = (a: number, b: number, cost: number, agrees = false): void => {
        const row = paths[i + a];
        if (row && sofar + cost < (row[j + b]?.cost ?? Number.POSITIVE_INFINITY))
          row[j + b] = { cost: sofar + cost, move: [a, b], agrees };
      };
      const [word, other] = [expected[i], heard[j]];
      if (other) offer(0, 1, other.isOptional ? 0 : 1, other.isOptional);
      if (word) offer(1, 0, 1);
      if (!word || !other) continue;
      offer(1, 1, 1.2);
      if (isNumber(word) && numberValue(word.spelling) === numberValue(other.spelling)) offer(1, 1, 0, true);
      if (word.spelling === other.spelling) offer(1, 1, 0, true);
      for (const [more, figure] of (other.phonemes ? [] : (figures[i] ?? [])).entries()) {
        if (figure?.digits === other.spelling && (figure.isOneNumber || !other.isOneNumber))
          offer(more + 1, 1, 0, true);
      }
      for (const [a, one] of (ours[i] ?? []).entries()) {
        for (const [b, two] of (theirs[j] ?? []).entries()) {
          if (Math.min(a, b) === 0 && one.letters === two.letters) offer(a + 1, b + 1, 0.3 * (a + b), true);
          // "Fifteen" is too like "fifty" for any leeway, and "can" too like "can't", though
          // "for" may still stand for "four".
          const mustBeExact = one.hasNumber || two.hasNumber || one.negates !== two.negates;
          const leeway = mustBeExact ? 0 : a + b > 0 ? ALIKE * 0.8 : ALIKE;
          if (
            Math.min(a, b) > 1 ||
            Math.abs(one.sound.length - two.sound.length) > leeway * one.sound.length + 0.5
          )
            continue;
          const apart = difference(one.sound, two.sound);
          if (apart <= leeway) offer(a + 1, b + 1, apart + 0.3 * (a + b), true);
        }
      }
    }
  }
  return retrace(paths, expected, heard);
}

interface Run {
  sound: string;
  letters: string;
  hasNumber: boolean;
  negates: boolean;
}

/** From each word: that word, it with the next, and so on. A figure in digits ends the run. */
function runsOf(words: ReadonlyArray<Word | HeardWord>): Run[][] {
  return words.map((_, from) =>
    Array.from({ length: Math.min(MOST_JOINED, words.length - from) }, (_, more) =>
      words.slice(from, from + more + 1),
    )
      .filter((run) => run.every(({ phonemes }) => phonemes))
      .map((run) => ({
        sound: soundOf(run),
        letters: run.map(({ spelling }) => spelling).join(''),
        hasNumber: run.some(isNumber),
        negates: run.some(isNegation),
      })),
  );
}

/** Neighbouring moves that disagree become one stretch. */
function retrace(
  paths: ReadonlyArray<ReadonlyArray<Path | undefined>>,
  expected: readonly Word[],
  heard: readonly HeardWord[],
): Stretch[] {
  const stretches: Stretch[] = [];
  for (let [i, j] = [expected.length, heard.length]; i + j > 0; ) {
    const {
      move: [a, b],
      agrees,
    } = paths[i]?.[j] ?? { move: [i, j], agrees: false };
    const stretch = { expected: expected.slice(i - a, i), heard: heard.slice(j - b, j), agrees, at: i - a };
    [i, j] = [i - a, j - b];
    const next = stretches[0];
    if (agrees && a === 0) continue;
    if (agrees || !next || next.agrees) stretches.unshift(stretch);
    else
      stretches[0] = {
        ...stretch,
        expected: [...stretch.expected, ...next.expected],
        heard: [...stretch.heard, ...next.heard],
      };
  }
  return stretches;
}

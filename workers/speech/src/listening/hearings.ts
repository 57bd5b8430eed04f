import type { Span } from '@backline/contracts';
import type { Lexicon } from '../phonemes/lexicon.ts';
import { isNumber, type Stretch } from './align.ts';
import { type Comparison, compare, countSounds, errorsIn, type Script } from './compare.ts';

/** One way of playing a read to the recogniser. */
export interface Hearing {
  /** The most that it is given at once. */
  seconds: number;
  /** Silence after each piece, without which it may give nothing for a short one. */
  tailSeconds: number;
  speed: number;
}

export const FIRST_HEARING: Hearing = { seconds: 14, tailSeconds: 0.3, speed: 1 };

/** The recogniser's slips change with how a read is cut and played, and a read's own faults do not. */
const FURTHER_HEARINGS: readonly Hearing[] = [
  { seconds: 6, tailSeconds: 0.6, speed: 1 },
  { seconds: 24, tailSeconds: 0, speed: 0.92 },
  { seconds: 9, tailSeconds: 1.2, speed: 1.06 },
  { seconds: 3.5, tailSeconds: 0.1, speed: 0.86 },
];

/** Slower than this, a read may hold words that the recogniser passed over, as it can with a repeat. */
const FEWEST_SOUNDS_A_SECOND = 9;

/** Hears a read until it agrees with its script, or there is no other way to hear it. */
export function hearAgainst(
  script: Script,
  phrases: readonly Span[],
  transcribe: (hearing: Hearing) => string,
  lexicon: Lexicon,
): Comparison {
  const hear = (hearing: Hearing): Comparison => compare(script, transcribe(hearing), lexicon);
  const addsWords = ({ mismatches }: Comparison): boolean => mismatches.some(({ kind }) => kind === 'extra');
  let best = hear(FIRST_HEARING);
  const all = [best];
  const seconds = phrases.reduce((sum, { start, end }) => sum + end - start, 0);
  const isSlow =
    countSounds(best.stretches.flatMap(({ expected }) => expected)) / seconds < FEWEST_SOUNDS_A_SECOND;

  for (const hearing of FURTHER_HEARINGS) {
    if (isSettled(best, script) && !isSlow && !all.some(addsWords)) break;
    const another = hear(hearing);
    all.push(another);
    // One hearing shows that words are there. It takes more to show that they are too many.
    if (all.filter(addsWords).length > (isSlow ? 1 : 2)) return all.find(addsWords) ?? best;
    best = compare(script, splice(best, another), lexicon);
  }
  // Whatever was made up for a lost ending may be nearer the script than nothing is, and is still not it.
  const cutShort = all.filter(({ mismatches }) =>
    mismatches.some(({ kind, end }) => kind === 'missing' && !/\w/.test(script.text.slice(end))),
  );
  return (cutShort.length > 1 && best.stretches.at(-1)?.agrees === false && cutShort[0]) || best;
}

/** A slip in the last words or in legal text may hide a fault, and is worth hearing again. */
function isSettled({ mismatches, stretches }: Comparison, { isLegal }: Script): boolean {
  const vital = isLegal ? stretches : stretches.slice(-1);
  return (
    mismatches.length === 0 &&
    vital.every(({ agrees, expected }) => agrees || expected.every(({ isKnown }) => !isKnown))
  );
}

/** Groups phrases into pieces of about equal length. One that is longer than asked for stays whole. */
export function piecesOf(phrases: readonly Span[], seconds: number): Span[] {
  const from = phrases[0]?.start ?? 0;
  const length = (phrases.at(-1)?.end ?? 0) - from;
  const each = length / Math.ceil(length / seconds);
  const pieces = new Map<number, Span>();
  for (const { start, end } of phrases) {
    const index = Math.floor(((start + end) / 2 - from) / each);
    pieces.set(index, { start: pieces.get(index)?.start ?? start, end });
  }
  return [...pieces.values()];
}

/** One transcript from two: between each pair of words on which they agree, whichever is nearer the script. */
function splice(first: Comparison, second: Comparison): string {
  const [ours, theirs] = [jointsOf(first), jointsOf(second)];
  const joints = [-1, ...[...ours.keys()].filter((at) => theirs.has(at)), Number.POSITIVE_INFINITY];
  return joints
    .slice(1)
    .map((to, index) => {
      const from = joints[index] ?? -1;
      const part = (
        { text, stretches }: Comparison,
        offsets: Map<number, number>,
      ): { text: string; cost: number } => ({
        text: text.slice(offsets.get(from) ?? 0, offsets.get(to)).trim(),
        // Added words stand before the word that shares their place.
        cost: costOf(stretches.filter(({ at }) => at > from && at <= to)),
      });
      const [a, b] = [part(first, ours), part(second, theirs)];
      return b.cost < a.cost ? b.text : a.text;
    })
    .filter(Boolean)
    .join(' ');
}

/** The script's words at which a transcript can be cut, each with its place there. */
function jointsOf({ stretches }: Comparison): Map<number, number> {
  return new Map(
    stretches.flatMap(({ agrees, at, heard: [word] }, index): Array<[number, number]> => {
      const before = stretches
        .slice(0, index)
        .findLast(({ heard }) => heard.length > 0)
        ?.heard.at(-1);
      return agrees && word && word.start !== before?.start ? [[at, word.start]] : [];
    }),
  );
}

function costOf(stretches: readonly Stretch[]): number {
  return stretches
    .filter(({ agrees }) => !agrees)
    .reduce((sum, stretch) => {
      const { expected, heard } = stretch;
      const numbers = [...expected, ...heard].filter(isNumber).length;
      return sum + errorsIn(stretch) + numbers + Math.abs(countSounds(expected) - countSounds(heard)) / 4;
    }, 0);
}

import { cardinal, ordinal } from '@backline/spoken';

const SMALL = [...Array.from({ length: 20 }, (_, value) => value), 20, 30, 40, 50, 60, 70, 80, 90];

const VALUES = new Map<string, number>([
  ...SMALL.flatMap(
    (value): Array<[string, number]> => [
      [cardinal(value), value],
      [ordinal(value), value],
    ],
  ),
  ['oh', 0],
  ['o', 0],
  ['hundred', 100],
  ['thousand', 1e3],
  ['lakh', 1e5],
  ['million', 1e6],
  ['billion', 1e9],
]);

/** Words that a recogniser writes as a digit when they stand between others, as in "241". */
const SOUND_LIKE_DIGITS = new Map(Object.entries({ to: 2, for: 4 }));

export function numberValue(word: string): number | undefined {
  return VALUES.get(word);
}

/**
 * The digits that a recogniser may write for these words, or nothing if they are not all of a number.
 * "Nineteen ninety-nine" is 1999, and so is "one thousand nine hundred and ninety-nine", which `isOneNumber`.
 */
export function digitsOf(
  words: ReadonlyArray<{ spelling: string; pause: string }>,
): { digits: string; isOneNumber: boolean } | undefined {
  const numbers: number[] = [];
  /** Whatever is smaller than this still belongs to the last number, as "nine" does after "ninety". */
  let room = 0;
  for (const [at, { spelling, pause }] of words.entries()) {
    const isInside = at > 0 && at < words.length - 1;
    if (spelling === 'and' && isInside && room >= 100) continue;
    const alike = isInside ? SOUND_LIKE_DIGITS.get(spelling) : undefined;
    const value = alike ?? numberValue(spelling === 'a' && at === 0 && words.length > 1 ? 'one' : spelling);
    if (value === undefined) return undefined;
    const last = numbers.at(-1) ?? 0;
    if (value >= 100) {
      // A scale multiplies only what is below it: "two thousand five hundred".
      const part = last % (value * 10 ** (value === 100 ? 1 : 3));
      if (part === 0) return undefined;
      numbers.splice(-1, 1, last - part + part * value);
      room = value;
    } else {
      if (value > 0 && value < room && alike === undefined) numbers.splice(-1, 1, last + value);
      else numbers.push(value);
      room = value >= 20 ? 10 : 0;
    }
    if (pause) room = 0;
  }
  return { digits: numbers.join(''), isOneNumber: numbers.length === 1 };
}

import type { Dictionary } from './dictionary.ts';
import { VOWELS, withOneStress } from './phones.ts';

/** What each letter commonly stands for. It only has to be good enough to line a word up with its sounds. */
// biome-ignore format: a table
const USUAL: Readonly<Record<string, string>> = {
  a: VOWELS, b: 'b', c: 'ksʃʧ', d: 'dtʤ', e: VOWELS, f: 'fv', g: 'ɡʤʒf', h: 'h', i: `${VOWELS}j`, j: 'ʤhjʒ',
  k: 'k', l: 'l', m: 'm', n: 'nŋ', o: `${VOWELS}w`, p: 'pf', q: 'k', r: 'ɹ', s: 'szʃʒ', t: 'tʃʧθð',
  u: `${VOWELS}w`, v: 'vf', w: 'wvf', x: 'kszɡ', y: `${VOWELS}j`, z: 'zsʒ',
};
const COST = { silent: 1, extra: 1.5, unusual: 4 };
/** The most letters on each side that are compared, and the most words that are asked. */
const REACH = 4;
const VOTERS = 60;

/**
 * Pronounces an unknown word by analogy: each letter sounds as it does in the dictionary's words that share
 * the most letters around it. The dictionary is rich in surnames, which spelling rules are not.
 */
export function guess(word: string, dictionary: Dictionary): string {
  const padded = ` ${word} `;
  return withOneStress([...word].map((_, index) => soundAt(padded, index + 1, dictionary)).join(''));
}

function soundAt(padded: string, at: number, dictionary: Dictionary): string {
  const votes = new Map<string, number>();
  // The widest match settles it, and the next breaks its ties.
  for (let width = 2 * REACH, weight = 1; width >= 0 && weight > 0.1; width--) {
    for (let left = Math.max(0, width - REACH); left <= Math.min(width, REACH, at); left++) {
      const right = width - left;
      if (at + right >= padded.length) continue;
      const sounds: string[] = [];
      for (const { word, index } of dictionary.holding(padded.slice(at - left, at + right + 1))) {
        if (sounds.push(lineUp(word, dictionary.get(word) ?? '')[index + left] ?? '') === VOTERS) break;
      }
      // A match on both sides says more than a longer one on either.
      const worth = (weight * (1 + Math.min(left, right, 2))) / sounds.length;
      for (const sound of sounds) votes.set(sound, (votes.get(sound) ?? 0) + worth);
    }
    if (votes.size > 0) weight *= 0.4;
  }
  return [...votes].sort(([, a], [, b]) => b - a)[0]?.[0] ?? '';
}

/** The sounds of each letter: none, one or two. */
function lineUp(word: string, phonemes: string): string[] {
  const phones = phonemes.match(/[ˈˌ]?./g) ?? [];
  let best: Array<{ cost: number; sounds: string[] } | undefined> = [{ cost: 0, sounds: [] }];
  for (const letter of word) {
    const next: typeof best = [];
    best.forEach((sofar, used) => {
      for (let count = 0; sofar && count <= 2 && used + count <= phones.length; count++) {
        const taken = phones.slice(used, used + count);
        const isUsual = taken.some((phone) => USUAL[letter]?.includes(phone.slice(-1)));
        const cost =
          sofar.cost + (count === 0 ? COST.silent : (count - 1) * COST.extra + (isUsual ? 0 : COST.unusual));
        if (cost <= (next[used + count]?.cost ?? Number.POSITIVE_INFINITY))
          next[used + count] = { cost, sounds: [...sofar.sounds, taken.join('')] };
      }
    });
    best = next;
  }
  return best[phones.length]?.sounds ?? [];
}

import type { Lexicon } from './lexicon.ts';
import { unstressed, withOneStress } from './phones.ts';

/** How respellings use letters. Longer spellings come first. */
// biome-ignore format: a table
const SOUNDS = Object.entries({
  eye: 'I', igh: 'I', air: 'ɛɹ', tch: 'ʧ', ah: 'ɑ', ar: 'ɑɹ', aw: 'ɔ', ay: 'A', ai: 'A', ee: 'i', eh: 'ɛ', er: 'ɜɹ',
  ew: 'ju', ey: 'A', ih: 'ɪ', ir: 'ɜɹ', oh: 'O', oo: 'u', or: 'ɔɹ', ou: 'W', ow: 'W', oy: 'Y', oi: 'Y', uh: 'ə', ur: 'ɜɹ',
  uu: 'ʊ', ch: 'ʧ', ck: 'k', dh: 'ð', gh: 'ɡ', kh: 'k', ng: 'ŋ', ph: 'f', qu: 'kw', sh: 'ʃ', th: 'θ', zh: 'ʒ',
  a: 'æ', e: 'ɛ', i: 'ɪ', o: 'ɑ', u: 'ʌ', c: 'k', g: 'ɡ', j: 'ʤ', q: 'k', r: 'ɹ', x: 'ks', y: 'j',
});
const SPELLING = new RegExp(SOUNDS.map(([letters]) => letters).join('|'), 'g');
const BY_SPELLING = new Map(SOUNDS);

/** Syllables with the stressed one in capitals, as in "koh-VAHL-chik". Copy has no such capitals once it is spoken. */
export function isRespelling(word: string): boolean {
  const syllables = word.split('-');
  return (
    syllables.length > 1 && syllables.some((part) => /^[A-Z]{2,}$/.test(part)) && /^[A-Za-z-]+$/.test(word)
  );
}

export function readRespelling(word: string, lexicon: Lexicon): string {
  return word
    .split('-')
    .map((syllable) => {
      const sounds = readSyllable(syllable.toLowerCase(), lexicon);
      return syllable === syllable.toUpperCase() ? withOneStress(sounds) : sounds;
    })
    .join('');
}

function readSyllable(letters: string, lexicon: Lexicon): string {
  // These endings follow English spelling, as in "shave", "my" and "go", and not the key.
  if (/[aeiouy].*[^aeiouy]e$|^[^aeiouy]+[aeiouy]$|^[^aeiou]+y[^aeiou]+$/.test(letters))
    return unstressed(lexicon.pronounce(letters).phonemes);
  return letters
    .replace(/([^aeiou])\1/g, '$1')
    .replace(SPELLING, (spelling) => BY_SPELLING.get(spelling) ?? '');
}

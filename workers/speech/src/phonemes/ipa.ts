import { unstressed, VOWELS, withOneStress } from './phones.ts';

/** A pronunciation between slashes, as it stands in spoken text. English copy has no other slash left by then. */
export const IPA = /(?<![\p{L}\p{N}/])\/([^/\s][^/]{0,198})\//gu;

/** Longer spellings come first. Sounds that English lacks become its nearest. */
// biome-ignore format: a table
const FROM_IPA: ReadonlyArray<readonly [string, string]> = Object.entries({
  eɪ: 'A', aɪ: 'I', ʌɪ: 'I', oʊ: 'O', əʊ: 'O', aʊ: 'W', ɔɪ: 'Y', oɪ: 'Y', tʃ: 'ʧ', dʒ: 'ʤ', eə: 'ɛə', eː: 'A', ɜːr: 'ɜɹ',
  ɜːɹ: 'ɜɹ', ɜː: 'ɜɹ', ər: 'ɜɹ', əɹ: 'ɜɹ', ɚ: 'ɜɹ', ɝ: 'ɜɹ', r: 'ɹ', ʁ: 'ɹ', ʀ: 'ɹ', ɾ: 'ɹ', g: 'ɡ', ɣ: 'ɡ', a: 'ɑ',
  ɒ: 'ɑ', ɐ: 'ə', ᵊ: 'ə', e: 'ɛ', o: 'O', y: 'u', ʉ: 'u', ɯ: 'u', ɨ: 'ɪ', ᵻ: 'ɪ', ʏ: 'ʊ', ɵ: 'ʊ', ø: 'ɜ', œ: 'ɜ', ɤ: 'ʌ',
  x: 'k', χ: 'k', c: 'k', q: 'k', ç: 'h', ɦ: 'h', ɲ: 'nj', ʎ: 'j', ʝ: 'j', ʲ: 'j', ɫ: 'l', ɬ: 'l', ʍ: 'w', ɥ: 'w',
  ʷ: 'w', β: 'v', ʋ: 'v', ɕ: 'ʃ', ʂ: 'ʃ', ʑ: 'ʒ', ʐ: 'ʒ', ʈ: 't', ɖ: 'd', ɳ: 'n', ʦ: 'ts', "'": 'ˈ', '’': 'ˈ',
  l̩: 'əl', n̩: 'ən', '\u0303': 'n',
});
const SHARED = 'bdfhijklmnpstuvwzæðŋɑɔəɛɜɡɪɹʃʊʌʒʤʧθˈˌ ';
/** Length, syllable breaks, ties and other fine detail. */
const IGNORED = /[ːˑ:.\-()ʰʔ‿\p{M}]/u;

/** One respelling for each sound that English letters do not already show. */
// biome-ignore format: a table
const RESPELT: Readonly<Record<string, string>> = {
  A: 'ay', I: 'y', O: 'oh', W: 'ow', Y: 'oy', i: 'ee', u: 'oo', æ: 'a', ɑ: 'ah', ɔ: 'aw', ə: 'uh', ɛ: 'e', ɜ: 'u',
  ɪ: 'i', ʊ: 'oo', ʌ: 'u', j: 'y', ð: 'th', θ: 'th', ŋ: 'ng', ɡ: 'g', ɹ: 'r', ʃ: 'sh', ʒ: 'zh', ʤ: 'j', ʧ: 'ch',
};

const CONSONANT = `[^${VOWELS} ]`;
const SYLLABLE = new RegExp(`[${VOWELS}]${CONSONANT}*?(?=${CONSONANT}?[${VOWELS}])`, 'g');

/** `strange` holds the characters that are no sound that we know. */
export function readIpa(ipa: string): { phonemes: string; strange: string[] } {
  let sounds = '';
  const strange: string[] = [];
  for (
    let rest = ipa.replace(/[\u0361\u035c]/g, '').replace(/[^ç]/gu, (one) => one.normalize('NFD'));
    rest;
  ) {
    const [first = ''] = rest;
    const [from, to] = FROM_IPA.find(([symbol]) => rest.startsWith(symbol)) ?? [first, undefined];
    if (to || SHARED.includes(from)) sounds += to ?? from;
    else if (!IGNORED.test(from)) strange.push(from);
    rest = rest.slice(from.length);
  }
  // IPA marks the start of the stressed syllable.
  const moved = sounds.replace(new RegExp(`([ˈˌ])([^${VOWELS} ]*)`, 'g'), '$2$1');
  return { phonemes: moved.split(/ +/).map(withOneStress).join(' '), strange };
}

/** For voices that take only letters. */
export function respellIpa(text: string): string {
  return text.replace(IPA, (whole, ipa: string) => {
    const { phonemes, strange } = readIpa(ipa);
    if (strange.length > 0) return whole;
    const syllables = unstressed(phonemes).replace(SYLLABLE, '$&-');
    return [...syllables].map((sound) => RESPELT[sound] ?? sound).join('');
  });
}

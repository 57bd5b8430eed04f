import fc from 'fast-check';
import { expect, it } from 'vitest';
import { phonemize } from '../../workers/speech/src/phonemes/phonemize.ts';
import { inBreaths, TOKENS } from '../../workers/speech/src/providers/kokoro-input.ts';
import { lexicon } from '../support/with-models.ts';

const soundOf = (text, accent = 'american') => phonemize(text, accent, lexicon).phonemes;

it.each([
  ['ninety-nine', 'nˈInti nˈIn.'],
  ['the apple, the pear', 'ði ˈæpəl, ðə pˈɛɹ.'],
  ['a low A P R', 'ɐ lˈO ˌA pˌi ˈɑɹ.'],
  ['live music', 'lˈIv mjˈuzɪk.'],
  ['we live here', 'wi lˈɪv hˈiɹ.'],
  ['colour', 'kˈʌləɹ.'],
  ['Café!', 'kæfˈA!'],
  ['/ʃɪˈvɔːn/', 'ʃɪvˈɔn.'],
  ["/ˈwɪn/'s", 'wˈɪnz.'],
  ['koh-VAHL-chik', 'kOvˈɑlʧɪk.'],
])('says %s as %s', (text, phonemes) => {
  expect(phonemize(text, 'american', lexicon)).toEqual({ phonemes, unknown: [] });
});

it('says the words of a web address, and names what the dictionary lacks', () => {
  expect(soundOf('brightsidedental')).toBe(soundOf('bright side dental'));
  expect(phonemize('Ask Zylquorn at Baker Street.', 'american', lexicon).unknown).toEqual(['Zylquorn']);
});

it('drops the r of a British voice', () => {
  expect(soundOf('hot car', 'british')).toBe('hˈɒt kˈɑː.');
});

it('gives the model only symbols that it has, in stretches that it can take', () => {
  const word = fc.stringMatching(/^[A-Za-zéñ'’-]{1,24}[,.!?]?$/);
  const accent = fc.constantFrom('american', 'british');
  fc.assert(
    fc.property(fc.array(word, { minLength: 1, maxLength: 30 }), accent, (words, chosen) => {
      for (const breath of inBreaths(soundOf(words.join(' '), chosen))) {
        expect([...breath].filter((symbol) => !(symbol in TOKENS))).toEqual([]);
        expect(breath.length).toBeLessThan(510);
      }
    }),
    { seed: 12, numRuns: 30 },
  );
});

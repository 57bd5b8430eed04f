import { readFile } from 'node:fs/promises';
import { Dictionary } from './dictionary.ts';
import { guess } from './guess.ts';
import { countSyllables, soundOfS, weakened } from './phones.ts';

export interface Pronunciation {
  phonemes: string;
  /** False if it is a guess. */
  isKnown: boolean;
}

/** Where the dictionary's first choice is not what an advertisement means, or not how an announcer says it. */
// biome-ignore format: a table
const PREFERRED = new Map(Object.entries({
  monday: 'mˈʌndˌA', tuesday: 'tˈuzdˌA', wednesday: 'wˈɛnzdˌA', thursday: 'θˈɜɹzdˌA', friday: 'fɹˈIdˌA',
  saturday: 'sˈætɜɹdˌA', thirteen: 'θˌɜɹtˈin', fourteen: 'fˌɔɹtˈin', fifteen: 'fˌɪftˈin', sixteen: 'sˌɪkstˈin',
  seventeen: 'sˌɛvəntˈin', eighteen: 'ˌAtˈin', nineteen: 'nˌIntˈin', thirty: 'θˈɜɹti', zero: 'zˈɪɹO',
  august: 'ˈɔɡəst', every: 'ˈɛvɹi', family: 'fˈæmli', interest: 'ˈɪntɹəst', email: 'ˈimˌAl', vegan: 'vˈiɡən',
  cafe: 'kæfˈA', coupon: 'kˈupˌɑn', details: 'dˈitˌAlz', discount: 'dˈɪskˌWnt', perfect: 'pˈɜɹfəkt',
  invalid: 'ɪnvˈæləd', lead: 'lˈid', wind: 'wˈɪnd', read: 'ɹˈid', subject: 'sˈʌbʤɛkt', separate: 'sˈɛpɹət',
  survey: 'sˈɜɹvˌA', moped: 'mˈOpˌɛd', resume: 'ɹˈɛzəmˌA', refund: 'ɹˈifˌʌnd', refill: 'ɹˈifˌɪl',
  record: 'ɹˈɛkɜɹd', permit: 'pˈɜɹmˌɪt', produce: 'pɹˈOdˌus', transfer: 'tɹˈænsfɜɹ', upgrade: 'ˈʌpɡɹˌAd',
  increase: 'ˈɪnkɹˌis', import: 'ˈɪmpˌɔɹt', combine: 'kəmbˈIn', presents: 'pɹizˈɛnts', wound: 'wˈund',
  lives: 'lˈIvz', uses: 'jˈuzɪz', re: 'ɹˈi', dr: 'dˈɑktɜɹ', taqueria: 'tˌɑkɜɹˈiə',
  twentieth: 'twˈɛntiəθ', thirtieth: 'θˈɜɹtiəθ',
}));

/** British spellings as the dictionary has them, and a dropped g. */
const RESPELLINGS: ReadonlyArray<readonly [RegExp, string]> = [
  [/(?<=..)our/, 'or'],
  [/(?<=..[iy])s(?=e|ing|ation)/, 'z'],
  [/(?<=.[tb])re$/, 'er'],
  [/(?<=...)ll/, 'l'],
  [/(?<=..)ence$/, 'ense'],
  [/(?<=.)in'$/, 'ing'],
  [/^'|'$/g, ''],
];

/** An ending, and its sound after a stem's. */
const ENDINGS: ReadonlyArray<readonly [RegExp, (stem: string) => string]> = [
  [/'?s$|(?<=[sxzh])es$|(?<=i)es$/, soundOfS],
  [/'?e?d$(?<=[e']d)/, (stem) => (/[td]$/.test(stem) ? 'ɪd' : /[pkfθsʃʧ]$/.test(stem) ? 't' : 'd')],
  [/ing$/, () => 'ɪŋ'],
  [/'ll$/, () => 'əl'],
  [/(?<=...)er$/, () => 'ɜɹ'],
  [/(?<=...)est$/, () => 'əst'],
  [/(?<=...)ly$/, () => 'li'],
  [/(?<=...)ness$/, () => 'nəs'],
];

/** The dictionary's other words of under four letters are too often a chance part of a name. */
const SHORT_WORDS = new Set(
  `and air art bar bay bed big box buy car cat co day dog eat fit fix for fox fun gas get go gym hot hub ice in inn joe
  jet kid lab law my new now oak oil old one our out pay pet pie pro pub red run sea ski sky spa sun tax tea ten the top
  tow toy two up us van vet way web you zoo`.split(/\s+/),
);
const MAX_LETTERS = 60;

/** How any word sounds, in American English. */
export class Lexicon {
  readonly #known = new Map<string, Pronunciation>();

  constructor(readonly dictionary: Dictionary) {}

  static async load(path: string): Promise<Lexicon> {
    return new Lexicon(new Dictionary(await readFile(path, 'utf8')));
  }

  /** @param word in lower-case ASCII letters and apostrophes. */
  pronounce(word: string): Pronunciation {
    const pronunciation = this.#known.get(word) ?? this.#workOut(word);
    this.#known.set(word, pronunciation);
    return pronunciation;
  }

  #workOut(word: string): Pronunciation {
    const found = this.#lookUp(word);
    if (found) return { phonemes: found, isKnown: true };
    if (/.'s$/.test(word)) {
      const { phonemes } = this.pronounce(word.slice(0, -2));
      return { phonemes: phonemes + soundOfS(phonemes), isKnown: false };
    }
    const letters = word.replaceAll("'", '');
    const guessed =
      (letters.length <= MAX_LETTERS && this.#split(letters)?.join(' ')) || guess(letters, this.dictionary);
    const isSayable = /[aeiouy]/.test(letters) && countSyllables(guessed) > 0;
    return { phonemes: isSayable ? guessed : this.spell(letters), isKnown: false };
  }

  /** The names of letters, with the stress on the last. */
  spell(letters: string): string {
    const names = [...letters].map((letter) => (letter === 'a' ? 'ˈA' : (this.dictionary.get(letter) ?? '')));
    return names.map((name, index) => (index < names.length - 1 ? weakened(name) : name)).join(' ');
  }

  #lookUp(word: string): string | undefined {
    const listed = (form: string): string | undefined =>
      [form, ...RESPELLINGS.map(([find, to]) => form.replace(find, to))]
        .map((spelling) => PREFERRED.get(spelling) ?? this.dictionary.get(spelling))
        .find(Boolean);
    // "Records" must follow "record", though the dictionary lists both.
    const isPlural = !PREFERRED.has(word) && word.endsWith('s') && PREFERRED.has(word.slice(0, -1));
    const whole = isPlural ? undefined : listed(word);
    if (whole) return whole;
    for (const [ending, soundOf] of ENDINGS) {
      const root = word.replace(ending, '');
      if (root === word) continue;
      const stems = word.endsWith('s') ? [root] : [`${root}e`, root, root.replace(/(.)\1$/, '$1')];
      const stem = [...stems, root.replace(/i$/, 'y')].map(listed).find(Boolean);
      if (stem) return stem + soundOf(stem);
    }
    return undefined;
  }

  /** The fewest known words that run together make this one, as in a web address. */
  #split(letters: string): string[] | undefined {
    const best: Array<{ cost: number; sounds: string[] } | undefined> = [{ cost: 0, sounds: [] }];
    for (let end = 1; end <= letters.length; end++) {
      for (let start = 0; start < end; start++) {
        const [before, part] = [best[start], letters.slice(start, end)];
        const isWord = part.length > 3 || (SHORT_WORDS.has(part) && letters.length > part.length + 3);
        const sound = before && isWord ? this.#lookUp(part) : undefined;
        if (!before || !sound) continue;
        const cost = before.cost + 1 + 1 / part.length + (this.dictionary.get(part) ? 0 : 0.3);
        if (cost < (best[end]?.cost ?? Number.POSITIVE_INFINITY))
          best[end] = { cost, sounds: [...before.sounds, sound] };
      }
    }
    return best[letters.length]?.sounds;
  }
}

/** CMUdict, as lines of a word in capitals and its pronunciations, apart by tabs. Words go in and out in lower case. */
export class Dictionary {
  readonly #sounds = new Map<string, string>();
  /** Every word between two spaces, so that a search can be tied to either end of one. */
  readonly #words: string;

  constructor(text: string) {
    for (const line of text.split('\n')) {
      const [word = '', first] = line.split('\t', 2);
      if (first && /^[A-Z']+$/.test(word))
        this.#sounds.set(word.toLowerCase(), first.trim().replaceAll('ˌə', 'ˌʌ'));
    }
    this.#words = ` ${[...this.#sounds.keys()].join(' ')} `;
  }

  get(word: string): string | undefined {
    return this.#sounds.get(word);
  }

  /** The words that hold these letters, each with their place in it. A space stands for a word's edge. */
  *holding(letters: string): Generator<{ word: string; index: number }> {
    const words = this.#words;
    for (let at = words.indexOf(letters); at >= 0; at = words.indexOf(letters, at + 1)) {
      const start = words.lastIndexOf(' ', at) + 1;
      yield { word: words.slice(start, words.indexOf(' ', start)), index: at - start };
    }
  }
}

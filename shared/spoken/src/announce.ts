import { countWords } from './count-words.ts';
import { namePictographs } from './english/pictographs.ts';
import { readSentence } from './english/read-sentence.ts';
import { type Figure, findFigures } from './facts/find-facts.ts';
import { isEnglish } from './language.ts';
import { shieldPronunciations } from './pronunciations.ts';
import { splitSentences } from './sentences.ts';
import { stripUnspoken } from './strip-unspoken.ts';

export interface Wording {
  display: string;
  spoken: string;
}

export interface AnnounceOptions {
  /** BCP 47, such as 'en', 'en-GB', 'es' or 'und'. */
  language: string;
  /** What to say for a whole word or phrase, whatever its case. No other rule touches the result. */
  pronunciations?: Readonly<Record<string, string>>;
}

/** A figure of the displayed text, and where its words lie in the spoken text. */
export interface SpokenFigure extends Pick<Figure, 'kind' | 'text'> {
  start: number;
  end: number;
}

export interface SpokenText {
  text: string;
  figures: SpokenFigure[];
}

/** Stands in for a figure. No pronunciation has this last private-use character. */
const GAP = '\uf8ff';

/** `display` is the text exactly as given; `spoken` is what a voice is asked to read. */
export function announce(text: string, options: AnnounceOptions): Wording {
  return {
    display: text,
    spoken: sentencesOf(text, options)
      .map(({ spoken }) => spoken)
      .join(' '),
  };
}

/** The spoken text, a sentence at a time. Text in another language stays in one piece, with no figures. */
export function announceSentences(text: string, options: AnnounceOptions): SpokenText[] {
  return sentencesOf(text, options).map(({ written, spoken, read }) => ({
    text: spoken,
    figures: (isEnglish(options.language) ? findFigures(written) : []).map(
      ({ kind, text: figure, index }) => {
        // The rules keep no record of what became what, so the sentence is read again without the figure.
        const without = read(written.slice(0, index) + GAP + written.slice(index + figure.length));
        return { kind, text: figure, ...whatDiffers(spoken, without) };
      },
    ),
  }));
}

export function joinSpoken(parts: readonly SpokenText[]): SpokenText {
  return parts.reduce(
    (whole, { text, figures }) => {
      const offset = whole.text ? whole.text.length + 1 : 0;
      const moved = figures.map((one) => ({ ...one, start: one.start + offset, end: one.end + offset }));
      return { text: whole.text ? `${whole.text} ${text}` : text, figures: [...whole.figures, ...moved] };
    },
    { text: '', figures: [] },
  );
}

/** Where a phone number is seven to ten words. */
export function countSpokenWords(text: string, language: string): number {
  return countWords(announce(text, { language }).spoken);
}

function sentencesOf(
  text: string,
  { language, pronunciations = {} }: AnnounceOptions,
): Array<{ written: string; spoken: string; read(written: string): string }> {
  const { text: shielded, restore } = shieldPronunciations(text, pronunciations);
  if (!isEnglish(language)) {
    const written = stripUnspoken(shielded);
    return [{ written, spoken: restore(written), read: restore }];
  }
  const sentences = splitSentences(stripUnspoken(namePictographs(shielded)));
  return sentences.flatMap((written, index) => {
    // An abbreviation takes its full stop with it, and a headline never had one.
    const needsPause = written.endsWith('.') || index < sentences.length - 1;
    function read(sentence: string): string {
      const words = readSentence(sentence, language);
      return restore(words && needsPause && !/[.!?…:;,]["'”’)]*$/.test(words) ? `${words}.` : words);
    }
    const spoken = read(written);
    return spoken ? [{ written, spoken, read }] : [];
  });
}

/** The stretch of `text` between the words that both start with and those that both end with. */
function whatDiffers(text: string, other: string): { start: number; end: number } {
  const [ours = [], theirs = []] = [text, other].map((one) => [...one.matchAll(/[\p{L}\p{N}']+/gu)]);
  const isSame = (at: number): boolean => ours.at(at)?.[0].toLowerCase() === theirs.at(at)?.[0].toLowerCase();
  let [first, kept] = [0, 0];
  while (first < ours.length && isSame(first)) first++;
  while (first + kept < ours.length && first + kept < theirs.length && isSame(-1 - kept)) kept++;
  const last = ours.at(-1 - kept);
  return { start: ours[first]?.index ?? text.length, end: last ? last.index + last[0].length : 0 };
}

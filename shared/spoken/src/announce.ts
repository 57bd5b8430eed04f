import { countWords } from './count-words.ts';
import { namePictographs } from './english/pictographs.ts';
import { readSentence } from './english/read-sentence.ts';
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

/** `display` is the text exactly as given; `spoken` is what a voice is asked to read. */
export function announce(text: string, { language, pronunciations = {} }: AnnounceOptions): Wording {
  const shielded = shieldPronunciations(text, pronunciations);
  const copy = stripUnspoken(isEnglish(language) ? namePictographs(shielded.text) : shielded.text);
  return {
    display: text,
    spoken: shielded.restore(isEnglish(language) ? readEnglish(copy, language) : copy),
  };
}

/** Where a phone number is seven to ten words. */
export function countSpokenWords(text: string, language: string): number {
  return countWords(announce(text, { language }).spoken);
}

function readEnglish(copy: string, language: string): string {
  const sentences = splitSentences(copy);
  return sentences
    .map((sentence, index) => {
      const spoken = readSentence(sentence, language);
      // An abbreviation takes its full stop with it, and a headline never had one.
      const needsPause = sentence.endsWith('.') || index < sentences.length - 1;
      return spoken && needsPause && !/[.!?…:;,]["'”’)]*$/.test(spoken) ? `${spoken}.` : spoken;
    })
    .filter(Boolean)
    .join(' ');
}

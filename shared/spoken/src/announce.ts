import { countWords } from './count-words.ts';
import type { Fact } from './facts/claim.ts';
import { claimsOf } from './facts/in-figures.ts';
import { isEnglish, regionOf } from './language.ts';
import { namePictographs } from './pictographs.ts';
import { shieldPronunciations } from './pronunciations.ts';
import { splitSentences } from './sentences.ts';
import { type SpokenValue, saySentence } from './speech/say-sentence.ts';
import { stripUnspoken } from './strip-unspoken.ts';
import { plainTypography } from './typography.ts';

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
interface SpokenFigure {
  kind: Exclude<Fact['kind'], 'address'>;
  text: string;
  start: number;
  end: number;
}

export interface SpokenText {
  text: string;
  figures: SpokenFigure[];
}

interface Sentence {
  text: string;
  values: SpokenValue[];
}

/** `display` is the text exactly as given; `spoken` is what a voice is asked to read. */
export function announce(text: string, options: AnnounceOptions): Wording {
  return { display: text, spoken: joinSpoken(announceSentences(text, options)).text };
}

/** The spoken text, a sentence at a time. Text in another language stays in one piece, with no figures. */
export function announceSentences(text: string, options: AnnounceOptions): SpokenText[] {
  return sentencesOf(text, options).map(({ text: spoken, values }) => ({
    text: spoken,
    figures: values.flatMap(({ value, start, end }) => {
      const kind = claimsOf(value, spoken.slice(end)).at(-1)?.kind;
      return kind && kind !== 'address' ? { kind, text: value.text.replace(/\.$/, ''), start, end } : [];
    }),
  }));
}

/** A warning for each reading that is a guess. */
export function guessedReadings(text: string, options: AnnounceOptions): string[] {
  return sentencesOf(text, options).flatMap(({ text: spoken, values }) =>
    values.flatMap(({ value: { text: written, doubt }, start, end }) => {
      const reading =
        start < end ? `is read as "${spoken.slice(start, end)}"` : 'has no reading, and is left out';
      return doubt ? `"${written}" ${reading}. ${doubt}` : [];
    }),
  );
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

function sentencesOf(text: string, { language, pronunciations = {} }: AnnounceOptions): Sentence[] {
  const { text: shielded, restore } = shieldPronunciations(text, pronunciations);
  if (!isEnglish(language)) return [{ text: restore(stripUnspoken(shielded)), values: [] }];
  const region = regionOf(language, text);
  const sentences = splitSentences(stripUnspoken(namePictographs(shielded)));
  return sentences.flatMap((written, index) => {
    const said = saySentence(plainTypography(written), region, restore);
    // An abbreviation takes its full stop with it, and a headline never had one.
    const needsPause = written.endsWith('.') || index < sentences.length - 1;
    const stop = needsPause && !/[.!?…:;,]["'”’)]*$/.test(said.text) ? '.' : '';
    return said.text ? { ...said, text: said.text + stop } : [];
  });
}

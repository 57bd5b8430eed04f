const segmenter = new Intl.Segmenter('en', { granularity: 'word' });

/** Words in spoken text. Hyphenated words count their parts; scripts without spaces are segmented. */
export function countWords(spoken: string): number {
  let count = 0;
  for (const { isWordLike } of segmenter.segment(spoken)) if (isWordLike) count += 1;
  return count;
}

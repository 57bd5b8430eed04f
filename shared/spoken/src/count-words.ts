const segmenter = new Intl.Segmenter('en', { granularity: 'word' });

/** Words in spoken text. Hyphenated words count their parts; scripts without spaces are segmented. */
export function countWords(spoken: string): number {
  let count = 0;
  // Each segment comes with a copy of all that is being segmented, so a long text goes in pieces.
  for (const piece of spoken.match(/.{1,200}[^ \n]*/gsu) ?? [])
    for (const { isWordLike } of segmenter.segment(piece)) if (isWordLike) count += 1;
  return count;
}

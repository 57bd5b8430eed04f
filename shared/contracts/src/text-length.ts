/** A text's length, where a character that is a whole syllable or word counts for three. */
export function lettersIn(text: string): number {
  return text.replace(/[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}]/gu, '...').length;
}

/** Cuts text to a length, between words if it has any, and never inside a character. */
export function shorten(text: string, most: number): string {
  if (text.length <= most) return text;
  const words = text.slice(0, most + 1).replace(/\s+\S*$/, '');
  return words.slice(0, most).replace(/\p{Cs}$/u, '');
}

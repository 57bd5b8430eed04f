import type { Stanza } from '@backline/lyrics';

/** A section of the song. Without lines it is instrumental; with them, each has an equal share of its bars. */
export interface Passage extends Stanza {
  bars: number;
}

export function barsIn(passages: readonly Passage[]): number {
  return passages.reduce((sum, { bars }) => sum + bars, 0);
}

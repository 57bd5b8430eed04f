import type { Heard } from '@backline/contracts';

// For the ad agent's summary and the studio alike. A browser loads this, so it has no schemas.

/** A transcript in pieces. A doubtful one has the script's words for it, and is empty if nothing was heard there. */
export function markDoubts({ text, doubts }: Heard): Array<{ text: string; expected?: string }> {
  let position = 0;
  const pieces = doubts.flatMap(({ start, end, expected }) => {
    // Two doubts may lie in one written word, such as a web address.
    if (start < position) return [];
    const before = text.slice(position, start);
    const doubtful = text.slice(start, end).replace(/[.,!?;:]+$/, '');
    position = start + doubtful.length;
    return [{ text: before }, { text: doubtful, expected }];
  });
  return [...pieces, { text: text.slice(position) }];
}

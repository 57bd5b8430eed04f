export type StanzaKind = 'intro' | 'verse' | 'chorus' | 'bridge' | 'outro';

export interface Stanza {
  kind: StanzaKind;
  /** As its tag has it, or made up from its kind: "Verse 2". */
  name: string;
  lines: string[];
}

const TAG =
  /^(?:\[([^\]]{1,60})\]|\(?((?:intro|verse|pre-?chorus|chorus|refrain|hook|bridge|outro)(?: ?\d+)?)\)?:?)$/i;

/** In characters, and more than ten minutes can hold. Bare tags could multiply a long chorus by hundreds. */
const MOST_REPEATED = 20_000;

const KINDS: ReadonlyArray<[RegExp, StanzaKind]> = [
  [/pre.?chorus|bridge|break|solo|instrumental/i, 'bridge'],
  [/chorus|refrain|hook/i, 'chorus'],
  [/intro/i, 'intro'],
  [/outro|end/i, 'outro'],
];

/** Lyrics as people type them: under tags such as "[Chorus]", or in bare stanzas, of which a repeat is a chorus. */
export function readStanzas(lyrics: string): Stanza[] {
  const blocks: Array<{ tag?: string; lines: string[] }> = [];
  let isOpen = false;
  for (const line of lyrics.split(/\r\n?|\n/).map((text) => text.trim())) {
    const [, bracketed, bare] = TAG.exec(line) ?? [];
    const tag = bracketed ?? bare;
    if (tag || (line && !isOpen)) blocks.push({ tag, lines: [] });
    if (line && !tag) blocks.at(-1)?.lines.push(line);
    // A blank line right after a tag does not end its stanza.
    isOpen = line !== '' || (isOpen && blocks.at(-1)?.lines.length === 0);
  }

  const counts = new Map<string, number>();
  for (const { lines } of blocks) counts.set(String(lines), (counts.get(String(lines)) ?? 0) + 1);

  const stanzas: Stanza[] = [];
  let repeated = 0;
  for (const { tag, lines } of blocks) {
    const isRepeated = (counts.get(String(lines)) ?? 0) > 1;
    const kind = tag
      ? (KINDS.find(([pattern]) => pattern.test(tag))?.[1] ?? 'verse')
      : isRepeated
        ? 'chorus'
        : 'verse';
    const earlier = stanzas.filter((stanza) => stanza.kind === kind);
    const name = tag ?? (kind === 'chorus' ? 'Chorus' : `Verse ${earlier.length + 1}`);
    // A chorus's tag alone means that it is sung again.
    const again = lines.length === 0 && kind === 'chorus' ? (earlier.at(-1)?.lines ?? []) : [];
    repeated += String(again).length;
    stanzas.push({ kind, name, lines: again.length > 0 && repeated <= MOST_REPEATED ? again : lines });
  }
  return stanzas;
}

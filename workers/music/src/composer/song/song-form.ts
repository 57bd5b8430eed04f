import type { Stanza, StanzaKind } from '@backline/lyrics';
import { type Fit, fitStanzas } from './fit-stanzas.ts';
import { barsIn, type Passage } from './passage.ts';

const SECTION_BARS = 8;
const SHORTEST_SECTION_BARS = 4;

/** Lays out exactly `bars` bars. The last passage is an outro, which may be nothing but the final hit. */
export function planSong(stanzas: readonly Stanza[], bars: number, barSeconds: number): Fit {
  const frame = bars >= 6 ? 1 : 0;
  // The song has an intro and an outro anyway, so their bare tags add nothing.
  const written = stanzas.filter(
    ({ kind, lines }) => lines.length > 0 || (kind !== 'intro' && kind !== 'outro'),
  );
  const hasWords = written.some(({ lines }) => lines.length > 0);
  const fullIntro = bars >= 40 ? 4 : bars >= 14 ? 2 : frame;
  const { passages, warnings } = hasWords
    ? fitStanzas(written, bars - 2 * frame, barSeconds)
    : { passages: opening(bars - fullIntro - frame), warnings: [] };

  const closing = passages.splice(passages.findLastIndex(({ kind }) => kind !== 'outro') + 1);
  const spare = (): number => bars - barsIn(passages) - barsIn(closing);
  while (spare() - fullIntro - frame >= SHORTEST_SECTION_BARS) {
    passages.push(nextPassage(passages, spare() - fullIntro - frame, hasWords));
  }
  const introBars = Math.min(Math.max(fullIntro, 2 * Math.floor(spare() / 3)), spare() - frame);
  return {
    passages: [
      ...(introBars > 0 ? [wordless('intro', 'Intro', introBars)] : []),
      ...passages,
      ...closing,
      wordless('outro', 'Outro', spare() - introBars),
    ],
    warnings,
  };
}

function opening(room: number): Passage[] {
  const verseBars = sectionBars(Math.floor(room / 2));
  const chorus = wordless('chorus', 'Chorus', sectionBars(room - verseBars));
  return verseBars > 0 ? [wordless('verse', 'Verse 1', verseBars), chorus] : [chorus];
}

/** Alternates the chorus with instrumental links, so that a chorus comes last wherever one fits. */
function nextPassage(before: readonly Passage[], room: number, hasWords: boolean): Passage {
  const choruses = before.filter(({ kind }) => kind === 'chorus');
  const chorus = choruses.at(-1) ?? wordless('chorus', 'Chorus', sectionBars(room));
  const linkRoom = room - chorus.bars;
  // With no room for its words, the chorus's tune still makes the strongest close.
  if (linkRoom < 0) return wordless('chorus', hasWords ? 'Instrumental' : 'Chorus', sectionBars(room));
  if (before.at(-1)?.kind !== 'chorus' || linkRoom < 2) return chorus;

  const bars = sectionBars(linkRoom);
  const isLastLink = linkRoom - bars < chorus.bars;
  const hasRecentBridge = before.slice(-5).some(({ kind }) => kind === 'bridge');
  if (!hasRecentBridge && (choruses.length > 1 || isLastLink)) {
    return wordless('bridge', 'Bridge', bars);
  }
  const verses = before.filter(({ kind }) => kind === 'verse').length;
  return wordless('verse', hasWords ? 'Instrumental' : `Verse ${verses + 1}`, bars);
}

/** As long as fits, in whole pairs of bars. */
function sectionBars(room: number): number {
  return room < 2 ? room : Math.min(SECTION_BARS, room - (room % 2));
}

function wordless(kind: StanzaKind, name: string, bars: number): Passage {
  return { kind, name, lines: [], bars };
}

import { DRUMS, type Drum } from '../instruments.ts';
import { strokesOf } from '../rhythm.ts';
import type { Bar, Note } from '../score.ts';
import type { Drummer, Groove } from '../styles/style.ts';

const FILL_BEATS = 2;

/** Keeps each section's groove, fills where the form asks, and marks each change of section. */
export function drumPart(bars: readonly Bar[], drummer: Drummer): Note[] {
  return bars.flatMap((bar, index) => {
    if (bar.section === 'ending') return play(drummer.finish, bar);

    const fillBeats = bar.fill ? Math.min(FILL_BEATS, bar.beats) : 0;
    const grooveBeats = bar.beats - fillBeats;
    const opensSection = bar.section !== bars[index - 1]?.section;
    return [
      ...(opensSection ? play(drummer.entrance, bar) : []),
      ...play(drummer[bar.section], { start: bar.start, beats: grooveBeats }),
      ...play(drummer.fill, { start: bar.start + grooveBeats, beats: fillBeats }),
    ];
  });
}

function play(groove: Groove, span: Pick<Bar, 'start' | 'beats'>): Note[] {
  return Object.entries(groove).flatMap(([drum, pattern]) =>
    strokesOf(pattern, span).map(({ start, beats, velocity }) => ({
      start,
      beats,
      velocity,
      pitch: DRUMS[drum as Drum],
    })),
  );
}

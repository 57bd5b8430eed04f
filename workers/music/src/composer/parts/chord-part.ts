import { type Stroke, strokesInBar } from '../rhythm.ts';
import type { Bar, Note } from '../score.ts';
import type { ChordLayer } from '../styles/style.ts';
import { voiceChord } from '../voicing.ts';

const BEATS_BETWEEN_STRINGS = 0.025;

const FIGURES = { block, strum, arpeggio };

/** Voice-leads the chords and plays them in the layer's rhythm and figure. */
export function chordPart(bars: readonly Bar[], layer: ChordLayer): Note[] {
  let voicing: number[] = [];
  return bars.flatMap((bar) => {
    voicing = voiceChord(bar.chord, layer.register, voicing);
    const play = bar.section === 'ending' && layer.figure === 'arpeggio' ? strum : FIGURES[layer.figure];
    return strokesInBar(layer.patterns, bar).flatMap((stroke, index) => play(voicing, stroke, index));
  });
}

function block(voicing: readonly number[], { start, beats, velocity }: Stroke): Note[] {
  return voicing.map((pitch) => ({ start, beats, pitch, velocity }));
}

/** Down on the beat and up off it, as a guitarist's hand moves. */
function strum(voicing: readonly number[], { start, beats, velocity }: Stroke): Note[] {
  const strings = Number.isInteger(start) ? voicing : voicing.toReversed();
  return strings.map((pitch, string) => {
    const delay = string * BEATS_BETWEEN_STRINGS;
    return { start: start + delay, beats: beats - delay, pitch, velocity };
  });
}

/** One note for each stroke, up the chord and back down. */
function arpeggio(voicing: readonly number[], stroke: Stroke, index: number): Note[] {
  const upAndDown = [...voicing, ...voicing.slice(1, -1).reverse()];
  const position = index % upAndDown.length;
  return block(upAndDown.slice(position, position + 1), stroke);
}

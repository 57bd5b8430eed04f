import { type Chord, nearestPitch, OCTAVE } from '../harmony.ts';
import { strokesInBar } from '../rhythm.ts';
import type { Bar, Note } from '../score.ts';
import type { BassLayer } from '../styles/style.ts';

/** Plays the chord tones that the pattern names, with each root near the layer's register. */
export function bassLine(bars: readonly Bar[], layer: BassLayer): Note[] {
  return bars.flatMap((bar) =>
    strokesInBar(layer.patterns, bar).map(({ symbol, ...stroke }) => ({
      ...stroke,
      pitch: pitchOf(symbol, bar.chord, layer.register),
    })),
  );
}

function pitchOf(symbol: string, chord: Chord, register: number): number {
  const root = nearestPitch(register, [chord.root]);
  switch (symbol) {
    case '3':
      return nearestPitch(root, [chord.third]);
    case '5':
      // Above a low root and below a high one, which keeps the line in the bass.
      return nearestPitch(register + 3, [chord.fifth]);
    case '8':
      return root + OCTAVE;
    default:
      return root;
  }
}

import type { Span } from '@backline/contracts';
import { type Recording, TAKE_RATE } from './make-take.ts';

/** With the margins of the phrases on each side, a breath of 0.4 s. */
const PAUSE_SECONDS = 0.28;

/** Sentences as one read, at one level. */
export function joinRecordings(parts: readonly Recording[]): Recording {
  const at = (seconds: number): number => Math.round(seconds * TAKE_RATE);
  const phrases: Span[] = [];
  const pieces = parts.map((part) => {
    const [from, to] = [part.phrases[0]?.start ?? 0, part.phrases.at(-1)?.end ?? 0];
    const offset = (phrases.at(-1)?.end ?? 0) + PAUSE_SECONDS;
    const moved = (seconds: number): number => Math.round((seconds - from + offset) * 1000) / 1000;
    phrases.push(...part.phrases.map(({ start, end }) => ({ start: moved(start), end: moved(end) })));
    return { offset, speech: part.samples.subarray(at(from), at(to)) };
  });
  const samples = new Float32Array(at((phrases.at(-1)?.end ?? 0) + PAUSE_SECONDS));
  for (const { offset, speech } of pieces) {
    const [start, gain] = [at(offset), 0.05 / levelOf(speech)];
    for (let i = 0; i < speech.length; i++) samples[start + i] = (speech[i] ?? 0) * gain;
  }
  return { samples, phrases };
}

/** An RMS that is weighted by the samples' own size, so that pauses and margins count for nothing. */
function levelOf(samples: Float32Array): number {
  let [cubes, sizes] = [0, 0];
  for (let i = 0; i < samples.length; i++) {
    const size = Math.abs(samples[i] ?? 0);
    cubes += size * size * size;
    sizes += size;
  }
  return Math.sqrt(cubes / sizes);
}

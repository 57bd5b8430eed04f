import { spectrumReader } from './spectrum.ts';

/** Low enough to leave out most of the hi-hats, which tend to play between the beats. */
export const LISTENING_RATE = 11_025;
const WINDOW = 512;
const HOP = 110;
export const FRAMES_PER_SECOND = LISTENING_RATE / HOP;

/** In bins of 21.5 Hz: about three bands to the octave, from the kick drum up. */
const EDGES = [2, 4, 6, 8, 10, 13, 16, 20, 25, 32, 40, 51, 64, 81, 102, 128, 161, 203, 256];

/** The loudness of each band of pitch, about a hundred times a second. */
export function bandsOf(samples: Float32Array): Float32Array[] {
  const frames = Math.ceil(samples.length / HOP);
  const bands = EDGES.slice(1).map(() => new Float32Array(frames));
  const spectrumAt = spectrumReader(WINDOW);
  for (let frame = 0; frame < frames; frame++) {
    const spectrum = spectrumAt(samples, frame * HOP);
    for (const [index, band] of bands.entries()) {
      let power = 0;
      for (let bin = EDGES[index] ?? 0; bin < (EDGES[index + 1] ?? 0); bin++)
        power += (spectrum[bin] ?? 0) ** 2;
      // Near to how loudness is heard. A logarithm would make a quiet off-beat count as much as a kick.
      band[frame] = power ** 0.3;
    }
  }
  return bands;
}

/** Over the part of the range that lies within the values. */
export function meanOf(values: Float32Array, from = 0, to = values.length): number {
  const start = Math.max(0, Math.round(from));
  const end = Math.min(values.length, Math.round(to));
  let sum = 0;
  for (let i = start; i < end; i++) sum += values[i] ?? 0;
  return end > start ? sum / (end - start) : 0;
}

import { FRAMES_PER_SECOND, meanOf } from './bands.ts';

/** Neighbouring frames overlap too much to show a rise. */
const RISE_FRAMES = 2;
/** A band must rise past its recent top, so that the flutter of a held chord is not heard as notes. */
const MEMORY_FRAMES = 4;
const TREND_FRAMES = FRAMES_PER_SECOND / 2;

/** How much more starts to sound in each frame than in those around it, as a share of the mean loudness. */
export function onsetsOf(bands: readonly Float32Array[]): Float32Array {
  const rises = new Float32Array(bands[0]?.length ?? 0);
  for (const band of bands) {
    for (let frame = RISE_FRAMES; frame < rises.length; frame++) {
      let before = 0;
      for (let i = Math.max(0, frame - RISE_FRAMES - MEMORY_FRAMES); i <= frame - RISE_FRAMES; i++) {
        before = Math.max(before, band[i] ?? 0);
      }
      rises[frame] = (rises[frame] ?? 0) + Math.max(0, (band[frame] ?? 0) - before);
    }
  }
  const loudness = bands.reduce((sum, band) => sum + meanOf(band), 0) || 1;
  return rises.map(
    (rise, frame) => (rise - meanOf(rises, frame - TREND_FRAMES, frame + TREND_FRAMES)) / loudness,
  );
}

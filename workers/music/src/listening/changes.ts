import { FRAMES_PER_SECOND, meanOf } from './bands.ts';

/** How much is compared on each side of a moment. It is also the shortest part. */
const SIDE_SECONDS = 7;
/** As a share of the mean loudness. Less is a change of chord, not of part. */
const SMALLEST_CHANGE = 0.14;

/** The times at which the sound changes most, ascending. They are beats, if there are any. */
export function findChanges(bands: readonly Float32Array[], beats: readonly number[]): number[] {
  const seconds = (bands[0]?.length ?? 0) / FRAMES_PER_SECOND;
  const side = SIDE_SECONDS * FRAMES_PER_SECOND;
  const loudness = bands.reduce((sum, band) => sum + meanOf(band), 0);

  function changeAt(time: number): number {
    const frame = time * FRAMES_PER_SECOND;
    const differences = bands.map((band) =>
      Math.abs(meanOf(band, frame, frame + side) - meanOf(band, frame - side, frame)),
    );
    return differences.reduce((sum, difference) => sum + difference, 0) / loudness;
  }

  const times = beats.length > 0 ? beats : Array.from({ length: seconds * 2 }, (_, index) => index / 2);
  const moments = times.map((time) => ({ time, change: changeAt(time) }));
  const peaks = moments.filter(
    ({ time, change }) =>
      change >= SMALLEST_CHANGE &&
      time >= SIDE_SECONDS &&
      time <= seconds - SIDE_SECONDS &&
      // The slope up to a greater change is not a change of its own.
      !moments.some((other) => Math.abs(other.time - time) < SIDE_SECONDS / 3 && other.change > change),
  );
  const chosen: number[] = [];
  for (const { time } of peaks.sort((a, b) => b.change - a.change)) {
    if (chosen.every((other) => Math.abs(other - time) >= SIDE_SECONDS)) chosen.push(time);
  }
  return chosen.sort((a, b) => a - b);
}

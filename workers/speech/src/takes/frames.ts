export const FRAME_SECONDS = 0.01;

/** The level of each frame in dBFS. Variance, not power, so that a DC offset does not count as sound. */
export function frameLevels(samples: Float32Array, sampleRate: number): Float32Array {
  const size = Math.round(sampleRate * FRAME_SECONDS);
  return Float32Array.from({ length: Math.floor(samples.length / size) }, (_, frame) => {
    let sum = 0;
    let squares = 0;
    for (let i = frame * size; i < (frame + 1) * size; i++) {
      const sample = samples[i] ?? 0;
      sum += sample;
      squares += sample * sample;
    }
    return 10 * Math.log10(Math.max(1e-12, squares / size - (sum / size) ** 2));
  });
}

/** That of the tenth loudest frame, since the loudest few may be a click. */
export function loudLevel(levels: Float32Array): number {
  return levels.toSorted().at(-10) ?? Number.NEGATIVE_INFINITY;
}

export function percentile(levels: Float32Array, percent: number): number {
  return levels.toSorted()[Math.floor((levels.length * percent) / 100)] ?? Number.NEGATIVE_INFINITY;
}

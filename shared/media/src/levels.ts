export function toGain(decibels: number): number {
  return 10 ** (decibels / 20);
}

export function peakOf(samples: Float32Array | Int16Array, start = 0, end = samples.length): number {
  let peak = 0;
  for (let i = start; i < end; i++) {
    const level = Math.abs(samples[i] ?? 0);
    if (level > peak) peak = level;
  }
  return peak;
}

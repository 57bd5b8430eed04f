/** Returns a function that gives the magnitudes of `size` samples around a centre. It reuses its result. */
export function spectrumReader(size: number): (samples: Float32Array, centre: number) => Float64Array {
  const bits = Math.log2(size);
  const turn = (i: number): number => (2 * Math.PI * i) / size;
  const hann = Float64Array.from({ length: size }, (_, i) => 0.5 - 0.5 * Math.cos(turn(i)));
  const cosines = Float64Array.from({ length: size / 2 }, (_, i) => Math.cos(turn(i)));
  const sines = Float64Array.from({ length: size / 2 }, (_, i) => -Math.sin(turn(i)));
  const bitReversed = Uint16Array.from({ length: size }, (_, i) =>
    Number.parseInt([...i.toString(2).padStart(bits, '0')].reverse().join(''), 2),
  );
  const real = new Float64Array(size);
  const imaginary = new Float64Array(size);
  const magnitudes = new Float64Array(size / 2);

  function transform(): void {
    for (let half = 1; half < size; half *= 2) {
      const stride = size / (2 * half);
      for (let k = 0; k < half; k++) {
        const cosine = cosines[k * stride] ?? 0;
        const sine = sines[k * stride] ?? 0;
        for (let a = k; a < size; a += 2 * half) {
          const b = a + half;
          const x = (real[b] ?? 0) * cosine - (imaginary[b] ?? 0) * sine;
          const y = (real[b] ?? 0) * sine + (imaginary[b] ?? 0) * cosine;
          real[b] = (real[a] ?? 0) - x;
          imaginary[b] = (imaginary[a] ?? 0) - y;
          real[a] = (real[a] ?? 0) + x;
          imaginary[a] = (imaginary[a] ?? 0) + y;
        }
      }
    }
  }

  return (samples, centre) => {
    for (let i = 0; i < size; i++) {
      const at = centre - size / 2 + i;
      real[bitReversed[i] ?? 0] = at >= 0 && at < samples.length ? (samples[at] ?? 0) * (hann[i] ?? 0) : 0;
    }
    imaginary.fill(0);
    transform();
    for (let i = 0; i < magnitudes.length; i++) {
      magnitudes[i] = Math.sqrt((real[i] ?? 0) ** 2 + (imaginary[i] ?? 0) ** 2);
    }
    return magnitudes;
  };
}

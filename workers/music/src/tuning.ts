/** SpessaSynth keeps its filters' coefficients for the life of a process, as worked out for the first rate. */
export function tunedTo(sampleRate: number): { tuning: string } {
  return { tuning: `synthesiser at ${sampleRate} Hz` };
}

import { FRAMES_PER_SECOND } from './bands.ts';

const SLOWEST_BPM = 60;
const FASTEST_BPM = 190;
const LIKELIEST_BPM = 115;
const BPM_STEP = 0.1;
/** After how many beats the music recurs, in four time and in three. A dotted rhythm fits neither well. */
const METRES = [
  [1, 2, 4, 8],
  [1, 3, 6, 12],
];
/** Onsets with a smaller root mean square are the ripple of a steady sound. */
const FAINTEST_ONSETS = 0.008;
const WEAKEST_PULSE = 0.08;
/** Noise seems to recur by chance, by up to this over the root of its frames. */
const CHANCE = 4;

/** The frames from one beat to the next, or undefined if nothing recurs. */
export function periodOf(onsets: Float32Array): number | undefined {
  const periodAt = (bpm: number): number => (60 * FRAMES_PER_SECOND) / bpm;
  const lags = Math.ceil(periodAt(SLOWEST_BPM) * Math.max(...METRES.flat())) + 2;
  const likeness = Float64Array.from({ length: lags }, (_, lag) => correlation(onsets, lag));
  const [power = 0] = likeness;
  if (!(Math.sqrt(power / onsets.length) > FAINTEST_ONSETS)) return undefined;

  function likenessAt(lag: number): number {
    const whole = Math.floor(lag);
    return (
      ((likeness[whole] ?? 0) * (1 - (lag - whole)) + (likeness[whole + 1] ?? 0) * (lag - whole)) / power
    );
  }

  /** The single beat counts twice, or the long half of a swung beat would pass for a waltz. */
  function strengthOf(period: number, metre: readonly number[]): number {
    return (
      metre.reduce((sum, beats) => sum + likenessAt(beats * period), likenessAt(period)) / (metre.length + 1)
    );
  }

  let best = { period: 0, strength: 0, score: 0 };
  for (let bpm = SLOWEST_BPM; bpm <= FASTEST_BPM; bpm += BPM_STEP) {
    const period = periodAt(bpm);
    const strength = Math.max(...METRES.map((metre) => strengthOf(period, metre)));
    const score = strength * Math.exp(-0.5 * Math.log2(bpm / LIKELIEST_BPM) ** 2);
    if (score > best.score) best = { period, strength, score };
  }
  return best.strength > Math.max(WEAKEST_PULSE, CHANCE / Math.sqrt(onsets.length)) ? best.period : undefined;
}

function correlation(values: Float32Array, lag: number): number {
  let sum = 0;
  for (let i = lag; i < values.length; i++) sum += (values[i] ?? 0) * (values[i - lag] ?? 0);
  return sum;
}

import { FRAME_SECONDS, frameLevels, loudLevel, percentile } from '../takes/frames.ts';
import { type Recording, TAKE_RATE } from '../takes/make-take.ts';

/** A voice that has finished dies away. One that is still this near its loudest was cut. */
const CUT_DB = 14;
const DEAD_STOP = { fromDb: 25, toDb: 45, frames: 2 };
/** No word holds one level, or goes without a vowel, for so long. */
const NOISE_SECONDS = { steady: 0.8, unpitched: 0.9, burst: 0.4 };
const STEADY_DB = 5;
/** Breaths and room tone lie further below the voice than this. */
const AUDIBLE_DB = 20;

/** Letters in a second of speech, pauses left out. Announcers give 11 to 20. */
const LETTERS = { impossible: 32, hurried: 23, dragging: 8 };
const LETTERS_IN_A_DIGIT = 6;

/** Pitch is looked for at a low rate, from 70 to 400 Hz, in windows of 40 ms. */
const PITCH = { rate: 4000, shortestLag: 10, longestLag: 57, window: 160, periodic: 0.6 };

/** What is wrong with a read, as far as its sound alone shows, each as a clause. */
export function soundFaults(recording: Recording): string[] {
  const levels = frameLevels(recording.samples, TAKE_RATE);
  const loud = loudLevel(levels);
  const noise = findNoise(recording, levels, loud);
  if (noise !== undefined) return [`it has noise in place of speech at ${noise.toFixed(1)} s`];
  return levels.slice(-2).every((level) => level > loud - CUT_DB) ? ['it stops in the middle of a word'] : [];
}

/** Whether the last sound is gone within a few hundredths of a second, as when silence is put after a cut. */
export function stopsDead({ samples }: Recording): boolean {
  const levels = frameLevels(samples, TAKE_RATE);
  const loud = loudLevel(levels);
  const lastAbove = (below: number): number => levels.findLastIndex((level) => level > loud - below);
  return lastAbove(DEAD_STOP.toDb) - lastAbove(DEAD_STOP.fromDb) <= DEAD_STOP.frames;
}

/** For a read that nothing transcribed: whether its length could be that of its text. */
export function lengthProblem(
  text: string,
  { phrases }: Recording,
): { reason: string; isCertain: boolean } | undefined {
  const seconds = phrases.reduce((sum, { start, end }) => sum + end - start, 0);
  const letters = text.match(/\p{L}/gu)?.length ?? 0;
  const withFigures = letters + LETTERS_IN_A_DIGIT * (text.match(/\p{N}/gu)?.length ?? 0);
  const given = `${seconds.toFixed(1)} s of speech for ${letters} letters`;
  if (letters < 30) return undefined;
  if (letters / seconds > LETTERS.hurried)
    return {
      reason: `it has only ${given}, so words may be missing`,
      isCertain: letters / seconds > LETTERS.impossible,
    };
  // In other scripts, a letter may be a whole syllable.
  if (withFigures / seconds > LETTERS.dragging || /[^\P{L}\p{sc=Latin}]/u.test(text)) return undefined;
  return { reason: `it has ${given}, so words may be repeated`, isCertain: false };
}

/** @returns when it starts, in seconds. */
function findNoise({ samples, phrases }: Recording, levels: Float32Array, loud: number): number | undefined {
  const frames = (seconds: number): number => Math.round(seconds / FRAME_SECONDS);
  const pitched = pitchedFrames(samples, levels.length);
  // A whisper has no pitch either, and is known by having none anywhere.
  const isVoiced = pitched.filter(Boolean).length > frames(0.3);
  for (const { start, end } of phrases) {
    const [first, last] = [frames(start), Math.min(levels.length, frames(end))];
    function isHiss(from: number, to: number): boolean {
      const [low = 0, high = 0] = [30, 90].map((percent) => percentile(levels.subarray(from, to), percent));
      const isUnpitched = isVoiced && pitched.subarray(from, to).filter(Boolean).length < 3;
      // A creaky word has no pitch either, but rises and falls.
      return isUnpitched && low > loud - AUDIBLE_DB && high - low < 2 * STEADY_DB;
    }
    if (last - first >= frames(NOISE_SECONDS.burst) && isHiss(first, last)) return start;
    for (let from = first; from + frames(NOISE_SECONDS.steady) <= last; from += 5) {
      const window = levels.subarray(from, from + frames(NOISE_SECONDS.steady));
      const [low, high] = [percentile(window, 5), percentile(window, 95)];
      const to = from + frames(NOISE_SECONDS.unpitched);
      if ((high - low < STEADY_DB && low > loud - AUDIBLE_DB - 10) || (to <= last && isHiss(from, to)))
        return from * FRAME_SECONDS;
    }
  }
  return undefined;
}

/** 1 for each frame in which the sound repeats itself, as a vowel's does. */
function pitchedFrames(samples: Float32Array, count: number): Uint8Array {
  const factor = TAKE_RATE / PITCH.rate;
  const low = new Float32Array(Math.floor(samples.length / factor));
  for (let i = 0; i < low.length * factor; i++)
    low[(i / factor) | 0] = (low[(i / factor) | 0] ?? 0) + (samples[i] ?? 0);
  // Differences, so that a rumble or an offset does not seem to repeat.
  const sound = low.map((sample, i) => sample - 0.9 * (low[i - 1] ?? sample));
  return Uint8Array.from({ length: count }, (_, frame) => {
    const start = frame * FRAME_SECONDS * PITCH.rate;
    const from = Math.round(start);
    if (from + PITCH.window + PITCH.longestLag > sound.length) return 0;
    for (let lag = PITCH.shortestLag; lag <= PITCH.longestLag; lag++) {
      let [both, now, later] = [0, 0, 0];
      for (let i = from; i < from + PITCH.window; i++) {
        const a = sound[i] ?? 0;
        const b = sound[i + lag] ?? 0;
        both += a * b;
        now += a * a;
        later += b * b;
      }
      if (both > PITCH.periodic * Math.sqrt(now * later)) return 1;
    }
    return 0;
  });
}

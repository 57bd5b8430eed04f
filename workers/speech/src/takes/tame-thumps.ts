import { toGain } from '@backline/media';
import { FRAME_SECONDS, frameLevels, percentile } from './frames.ts';

/** Thumps are brief, so the level that a recording holds for a second in all is that of its speech. */
const HELD_FRAMES = 100;
const SPEECH_RANGE_DB = 25;
const THUMP_ABOVE_DB = 14;
const TURNED_TO_DB = -8;

/**
 * Turns down, in place, whatever is briefly far louder than the speech, such as a knock on the microphone.
 * It would otherwise be taken for the voice, and set the level.
 * @returns the seconds at which those longer than a click begin.
 */
export function tameThumps(samples: Float32Array, sampleRate: number): number[] {
  const levels = frameLevels(samples, sampleRate);
  const speech = levels.toSorted().at(-HELD_FRAMES) ?? Number.POSITIVE_INFINITY;
  const beneath = levels.filter((level) => level <= speech && level > speech - SPEECH_RANGE_DB);
  // If what is left is scant or steady, it is the room, and the loud part was the speech.
  if (beneath.length < HELD_FRAMES / 2 || percentile(beneath, 95) - percentile(beneath, 5) < 6) return [];

  const gains = new Float32Array(levels.length).fill(1);
  const times: number[] = [];
  for (let start = 0, end = 0; start < levels.length; start = ++end) {
    while ((levels[end] ?? speech) > speech + 3) end++;
    const loud = levels.subarray(start, end);
    if (!loud.some((level) => level > speech + THUMP_ABOVE_DB)) continue;
    gains.set(
      loud.map((level) => toGain(speech + TURNED_TO_DB - level)),
      start,
    );
    if (loud.length > 3) times.push(start * FRAME_SECONDS);
  }

  const size = Math.round(sampleRate * FRAME_SECONDS);
  gains.forEach((gain, frame) => {
    const [from, to] = [Math.min(gain, gains[frame - 1] ?? 1), Math.min(gain, gains[frame + 1] ?? 1)];
    for (let i = 0; i < size && Math.min(from, to) < 1; i++)
      samples[frame * size + i] = (samples[frame * size + i] ?? 0) * (from + ((to - from) * i) / size);
  });
  return times;
}

import type { Placement } from '@backline/contracts';
import type { Audio } from '@backline/media';

const FADE_SECONDS = 0.005;
/** FFmpeg's `atempo` may swallow the last of its input, which must therefore be silence. */
const TAIL_SECONDS = 0.25;

/** Rejoins a take's phrases with the planned pauses. Only the middle of a pause is ever cut. */
export function editTake(
  { channels, sampleRate }: Audio,
  { take, pauses }: Pick<Placement, 'take' | 'pauses'>,
): Audio {
  const [source = new Float32Array()] = channels;
  const { phrases } = take;
  const at = (seconds: number): number => Math.round(seconds * sampleRate);
  const total = phrases.reduce((sum, { start, end }, index) => sum + end - start + (pauses[index] ?? 0), 0);
  const edited = new Float32Array(at(total + TAIL_SECONDS));

  /** How much room tone each side of the pause after a phrase keeps. */
  function roomTone(index: number): number {
    const recorded = (phrases[index + 1]?.start ?? 0) - (phrases[index]?.end ?? Number.POSITIVE_INFINITY);
    return Math.max(0, Math.min(recorded, pauses[index] ?? 0) / 2);
  }

  let cursor = 0;
  phrases.forEach(({ start, end }, index) => {
    const before = roomTone(index - 1);
    const piece = source.subarray(at(start - before), at(end + roomTone(index)));
    const offset = at(cursor - before);
    const fade = at(FADE_SECONDS);
    edited.set(piece, offset);
    for (let i = 0; i < fade; i++) {
      for (const edge of [offset + i, offset + piece.length - 1 - i])
        edited[edge] = ((edited[edge] ?? 0) * i) / fade;
    }
    cursor += end - start + (pauses[index] ?? 0);
  });
  return { channels: [edited], sampleRate };
}

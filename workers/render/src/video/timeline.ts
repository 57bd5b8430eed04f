import { FRAME_RATE, type Span, type StoredFile, TaskError } from '@backline/contracts';

/** A scene's place on the timeline, in frames. */
export interface Slot {
  /** From 1, as the user counts scenes. */
  number: number;
  first: number;
  frames: number;
  clip: StoredFile;
}

export function frameAt(seconds: number): number {
  return Math.round(seconds * FRAME_RATE);
}

/** Rounds each boundary and never a length, so that errors cannot add up. */
export function slotsOf(scenes: (Span & { clip: StoredFile })[]): Slot[] {
  return scenes.map(({ start, end, clip }, index) => {
    const number = index + 1;
    const due = scenes[index - 1]?.end ?? 0;
    if (Math.abs(start - due) > 0.5 / FRAME_RATE) {
      throw new TaskError(
        `Scene ${number} starts at ${start} s instead of ${due} s. Time the scenes with no gap or overlap.`,
      );
    }
    const first = frameAt(due);
    const frames = frameAt(end) - first;
    if (frames < 1) throw new TaskError(`Scene ${number} is shorter than a frame. Lengthen it or remove it.`);
    return { number, first, frames, clip };
  });
}

export function framesIn(slots: Slot[]): number {
  return slots.reduce((sum, { frames }) => sum + frames, 0);
}

export function secondsText(frames: number): string {
  return `${(frames / FRAME_RATE).toFixed(2)} s`;
}

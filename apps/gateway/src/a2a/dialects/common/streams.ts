import type { Task } from '@backline/contracts';
import type { FollowedEvent } from '@backline/engine';
import type { Frame } from '../../../http/sse.ts';
import type { Call } from '../../call.ts';

export interface StreamShape {
  /** The frames that open a stream at a snapshot. A resumed stream has had them already. */
  opening(task: Task): Promise<Frame[]>;
  event(followed: FollowedEvent): Promise<Frame[]>;
  pastQuestion?: boolean;
}

/**
 * A task's events in some dialect, from the snapshot at `start`, or from where a resuming client left off.
 * Only the last frame of an event carries its id, so a client that resumes has missed no frame.
 */
export async function* taskStream(
  task: Task,
  start: number,
  call: Call,
  shape: StreamShape,
): AsyncGenerator<Frame> {
  const at = call.lastEventId ?? start;
  const from = at >= task.lastEvent ? task : await call.tasks.get(task.id, at);
  if (call.lastEventId === undefined) yield* numbered(await shape.opening(from), from.lastEvent);
  for await (const followed of call.tasks.follow(from, {
    signal: call.signal,
    pastQuestion: shape.pastQuestion,
  })) {
    yield* numbered(await shape.event(followed), followed.event.id);
  }
}

function numbered(frames: Frame[], id: number): Frame[] {
  return frames.map((frame, index) => (index === frames.length - 1 ? { ...frame, id } : frame));
}

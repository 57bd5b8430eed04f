import { isAtRest, isFinal, type Task, type TaskEvent } from '@backline/contracts';
import type { Engine } from './engine.ts';
import { readEvents } from './event-log.ts';
import { withEvent } from './snapshot.ts';
import { patiently } from './store-outage.ts';

export interface FollowedEvent {
  event: TaskEvent;
  /** As it stood after the event. */
  task: Task;
  /** The task has ended or awaits an answer, and no event follows. */
  last: boolean;
}

export interface FollowOptions {
  signal: AbortSignal;
  /** If the task is already waiting for an answer, wait for what follows that answer. */
  pastQuestion?: boolean;
}

/** Events are read only as fast as they are taken, so a slow reader holds one page at most. */
const PAGE = 20;

/** Yields the events that follow a snapshot, until the task is at rest or the signal aborts. */
export async function* followTask(
  { db, busy, notices }: Engine,
  from: Task,
  { signal, pastQuestion }: FollowOptions,
): AsyncGenerator<FollowedEvent> {
  let task = from;
  for await (const _ of notices.watch(task.key, signal, () => task.lastEvent)) {
    const row = await patiently(() => busy.task(from.key), signal);
    if (!row) return;
    const atRest =
      pastQuestion && row.lastEvent === from.lastEvent ? isFinal(row.state) : isAtRest(row.state);
    while (task.lastEvent < row.lastEvent) {
      const limit = Math.min(PAGE, row.lastEvent - task.lastEvent);
      const page = await patiently(() => readEvents(db, task.key, task.lastEvent, limit), signal);
      if (page.length === 0) return;
      for (const event of page) {
        task = withEvent(task, event);
        yield { event, task, last: atRest && event.id === row.lastEvent };
      }
    }
    if (atRest) return;
  }
}

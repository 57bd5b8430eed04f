import { isFinal, isSettled, type Task, type TaskEvent } from '@backline/contracts';
import type { Engine } from '../engine.ts';
import { retryOnOutage } from '../outage.ts';
import { readEvents } from './event-log.ts';
import { withEvent } from './snapshot.ts';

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

/** Yields the events that follow a snapshot, until the task is settled or the signal aborts. */
export async function* followTask(
  { db, queries, notifications }: Engine,
  from: Task,
  { signal, pastQuestion }: FollowOptions,
): AsyncGenerator<FollowedEvent> {
  let task = from;
  for await (const _ of notifications.watch(task.key, signal, () => task.lastEvent)) {
    const row = await retryOnOutage(() => queries.task(from.key), signal);
    if (!row) return;
    const hasSettled =
      pastQuestion && row.lastEvent === from.lastEvent ? isFinal(row.state) : isSettled(row.state);
    while (task.lastEvent < row.lastEvent) {
      const limit = Math.min(PAGE, row.lastEvent - task.lastEvent);
      const page = await retryOnOutage(() => readEvents(db, task.key, task.lastEvent, limit), signal);
      if (page.length === 0) return;
      for (const event of page) {
        task = withEvent(task, event);
        yield { event, task, last: hasSettled && event.id === row.lastEvent };
      }
    }
    if (hasSettled) return;
  }
}

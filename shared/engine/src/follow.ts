import { isAtRest, type TaskEvent } from '@backline/contracts';
import type { Engine } from './engine.ts';
import { readEvents } from './event-log.ts';
import { findTask } from './task-records.ts';

export interface FollowedEvent {
  event: TaskEvent;
  /** The task has ended or awaits an answer, and no event follows. */
  last: boolean;
}

/** Events are read only as fast as they are taken, so a slow reader holds one page at most. */
const PAGE = 50;

/** Yields the task's events after the given one, until the task is at rest or `signal` aborts. */
export async function* followTask(
  { db, notices }: Engine,
  taskKey: string,
  after: number,
  signal: AbortSignal,
): AsyncGenerator<FollowedEvent> {
  let seen = after;
  for await (const _ of notices.watch(taskKey, signal)) {
    const task = await findTask(db, taskKey);
    if (!task) return;
    const atRest = isAtRest(task.state);
    while (seen < task.lastEvent) {
      const page = await readEvents(db, taskKey, seen, Math.min(PAGE, task.lastEvent - seen));
      if (page.length === 0) return;
      for (const event of page) {
        seen = event.id;
        yield { event, last: atRest && seen === task.lastEvent };
      }
    }
    if (atRest) return;
  }
}

import type { Callback, Delivery, Task, TaskEvent } from '@backline/contracts';
import type { Frame } from '../../../http/sse.ts';
import type { Call, View } from '../../call.ts';
import type { Answer } from '../../method.ts';
import { clientHeaders } from '../common/push.ts';
import { taskStream } from '../common/streams.ts';
import { eventTypes } from './params.ts';
import { type Notification, writeNotifications } from './write.ts';

function isWanted(types: readonly string[], { type }: Notification): boolean {
  return (
    types.length === 0 ||
    types.some((wanted) => wanted === type || (type === 'artifact' && wanted.startsWith('artifact')))
  );
}

export function stream(task: Task, types: string[] = [], call: Call): Answer {
  // Their song client asks for updates alone, and counts on the artifacts coming with them.
  const wanted = types.includes('status_update') ? [...types, 'artifact'] : types;
  async function frames(at: Task, event: TaskEvent = at.status): Promise<Frame[]> {
    const notifications = await writeNotifications(at, event, call);
    return notifications
      .filter((one) => isWanted(wanted, one))
      .map(({ type, body }) => ({ event: type, data: body }));
  }
  return {
    stream: taskStream(task, task.lastRequest, call, {
      opening: frames,
      event: (followed) => frames(followed.task, followed.event),
    }),
  };
}

/** One call for each event: at the end, the completion if it is wanted, and otherwise the update. */
export async function callback(
  { task, event, webhook }: Delivery,
  view: View,
): Promise<Callback | undefined> {
  const types = eventTypes.parse(webhook.options?.eventTypes);
  const wanted = (await writeNotifications(task, event, view)).findLast((one) => isWanted(types, one));
  return wanted && { body: wanted.body, headers: clientHeaders(webhook) };
}

import type { Callback, Delivery, Task, Webhook } from '@backline/contracts';
import type { View } from '../../call.ts';
import type { PushConfig } from './params.ts';

/** Undefined for an event that the format says nothing about. */
export type CallbackFormat = (delivery: Delivery, view: View) => Promise<Callback | undefined>;

/** A webhook as its owner is shown it. Credentials are never given back. */
export function writePushConfig({ id, url, token, authentication }: Webhook): PushConfig {
  return { id, url, token, authentication: authentication && { schemes: authentication.schemes } };
}

/** The client's own proofs, which go beside our signature. */
export function clientHeaders({ token, authentication }: Webhook): Record<string, string> {
  const { schemes: [scheme] = [], credentials } = authentication ?? {};
  return {
    ...(token ? { 'x-a2a-notification-token': token } : {}),
    ...(scheme && credentials ? { authorization: `${scheme} ${credentials}` } : {}),
  };
}

/** Before 1.0, a webhook is sent the whole task at each change of status. */
export function taskCallback(writeTask: (task: Task, view: View) => Promise<object>): CallbackFormat {
  return async ({ task, event, webhook }, view) =>
    event.type === 'status'
      ? { body: await writeTask(task, view), headers: clientHeaders(webhook) }
      : undefined;
}

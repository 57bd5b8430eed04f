import type { Fields, Task } from '@backline/contracts';
import type { Submission } from '@backline/engine';
import type { Call } from '../../call.ts';
import type { PushConfig } from './params.ts';

interface Sent {
  message: Omit<Submission['message'], 'id'> & { messageId: string; taskId?: string; contextId?: string };
  metadata?: Fields;
}

/** From 0.2 on, a message carries its own id, and those of its task and context. */
export function sendMessage(
  dialect: string,
  { message, metadata }: Sent,
  push: PushConfig | undefined,
  call: Call,
): Promise<Task> {
  const { messageId: id, taskId, contextId, parts } = message;
  const webhook = push && { ...push, format: dialect, origin: call.origin };
  return call.tasks.send({
    agent: call.agent,
    dialect,
    taskId,
    contextId,
    message: { id, parts, metadata: message.metadata },
    metadata,
    webhook,
  });
}

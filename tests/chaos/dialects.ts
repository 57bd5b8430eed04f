// Each dialect's requests, as a method and its params. A message is built once, so that resending repeats it.
import { data, message, message03, message10 } from '../support/a2a.ts';

export const DIALECTS = {
  0.1: {
    send: (fields, url, taskId) => [
      'tasks/sendSubscribe',
      { ...message([data(fields)], taskId), pushNotification: url && { url } },
    ],
    resume: 'tasks/resubscribe',
    cancel: 'tasks/cancel',
  },
  0.3: {
    send: (fields, url, taskId) => [
      'message/stream',
      { ...message03([data(fields)], { taskId }), configuration: url && { pushNotificationConfig: { url } } },
    ],
    resume: 'tasks/resubscribe',
    cancel: 'tasks/cancel',
  },
  '1.0': {
    send: (fields, url, taskId) => [
      'SendStreamingMessage',
      {
        ...message10([data(fields)], { taskId }),
        configuration: url && { taskPushNotificationConfig: { url } },
      },
    ],
    resume: 'SubscribeToTask',
    cancel: 'CancelTask',
  },
};

export const FINAL = ['completed', 'failed', 'canceled', 'rejected'];

/** The task's id, and its state if this tells one, from an event or a task in any of the dialects. */
export function readEvent(event) {
  const { id, taskId, status } = event.task ?? event.statusUpdate ?? event.artifactUpdate ?? event;
  return {
    taskId: taskId ?? id,
    state: status?.state.replace('TASK_STATE_', '').replace('_', '-').toLowerCase(),
  };
}

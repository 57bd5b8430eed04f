/** Also the answer for another owner's task, whose existence is not shown. */
export class TaskNotFoundError extends Error {
  override readonly name = 'TaskNotFoundError';

  constructor(id: string) {
    super(`Task ${id} not found.`);
  }
}

export class TaskNotCancelableError extends Error {
  override readonly name = 'TaskNotCancelableError';

  constructor(id: string, state: string) {
    super(`Task ${id} has already ended as ${state}, so it cannot be canceled.`);
  }
}

/** A message was sent to a task that is not waiting for one. */
export class TaskNotWaitingError extends Error {
  override readonly name = 'TaskNotWaitingError';

  constructor(id: string, state: string) {
    super(`Task ${id} already exists, is ${state}, and takes no further message. Start a new task instead.`);
  }
}

export class WebhookNotFoundError extends Error {
  override readonly name = 'WebhookNotFoundError';

  constructor(taskId: string, id: string | undefined) {
    super(`Task ${taskId} has no webhook${id === undefined ? '' : ` ${id}`}.`);
  }
}

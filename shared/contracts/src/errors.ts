export interface FieldProblem {
  field: string;
  /** What is wrong and what to do, as a phrase that can follow the field's name and a colon. */
  problem: string;
}

/** A request is refused before it becomes a task. */
export class InputError extends Error {
  override readonly name: string = 'InputError';

  constructor(readonly problems: readonly FieldProblem[]) {
    super(problems.map(({ field, problem }) => `${field}: ${problem}`).join('\n'));
  }

  static of(field: string, problem: string): InputError {
    return new InputError([{ field, problem }]);
  }

  /** From a schema's issues. `whole` names the value itself, for an issue that has no path. */
  static from(issues: ReadonlyArray<{ path: PropertyKey[]; message: string }>, whole: string): InputError {
    const problems = issues.map(({ path, message }) => ({
      field: path.map(String).join('.') || whole,
      problem: message,
    }));
    return new InputError(problems.slice(0, 20));
  }
}

export class UnsupportedFileError extends InputError {
  override readonly name = 'UnsupportedFileError';

  constructor(field: string, problem: string) {
    super([{ field, problem }]);
  }
}

/** A well-formed request that this caller may not make, or not now. */
export class RefusedError extends Error {
  override readonly name = 'RefusedError';

  constructor(
    /** `missing` is also the answer for what belongs to someone else, whose existence is not shown. */
    readonly reason:
      | 'unknown-caller'
      | 'no-credit'
      | 'forbidden'
      | 'missing'
      | 'conflict'
      | 'too-many'
      | 'no-room'
      | 'unavailable',
    message: string,
    readonly retryAfterSeconds?: number,
  ) {
    super(message);
  }
}

/** The task cannot be done. Its user reads the message, so it names the cause and the remedy. */
export class TaskError extends Error {
  override readonly name: string = 'TaskError';
}

/** The agent will not do the task, as opposed to having tried. */
export class RejectedError extends TaskError {
  override readonly name = 'RejectedError';
}

/** A step failed in a way that may pass. It is tried again, and the last such error fails the task. */
export class TransientError extends TaskError {
  override readonly name: string = 'TransientError';

  constructor(
    message: string,
    readonly retryAfterMs: number = 0,
  ) {
    super(message);
  }
}

export function messageOf(error: unknown): string {
  // A refused connection to a name with several addresses is an AggregateError with no message.
  if (error instanceof AggregateError && !error.message) return messageOf(error.errors[0]);
  return error instanceof Error ? error.message : String(error);
}

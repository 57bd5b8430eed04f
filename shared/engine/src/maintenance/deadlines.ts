import { TaskError } from '@backline/contracts';
import type { StepRow, TaskRow } from '@backline/database';
import type { Engine } from '../engine.ts';
import { changeTask } from '../events/event-log.ts';

/**
 * Runs one go at a step, until its deadline. A handler that then ignores its signal is left behind, so that
 * it holds neither the worker's slot nor the task.
 */
export function withinDeadline<Result>(
  { config }: Engine,
  { title }: StepRow,
  run: (overdue: AbortSignal) => Promise<Result>,
): Promise<Result> {
  const overdue = new AbortController();
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => {
      const seconds = config.deadlineMs.step / 1000;
      const error = new TaskError(
        `${title} took over ${seconds} s, and was stopped. Retry the task, or raise BACKLINE_STEP_SECONDS.`,
      );
      reject(error);
      overdue.abort(error);
    }, config.deadlineMs.step).unref();
    run(overdue.signal)
      .then(resolve, reject)
      .finally(() => clearTimeout(timer));
  });
}

export async function failOverdue(engine: Engine, { key, id, turn }: TaskRow): Promise<void> {
  const seconds = engine.config.deadlineMs.task / 1000;
  const text = `The task was not done within ${seconds} s. Retry it, which keeps its finished steps. If this recurs, add workers or raise BACKLINE_TASK_SECONDS.`;
  const failed = await changeTask(engine, key, (current) =>
    current.turn === turn && current.state !== 'input-required'
      ? [{ type: 'status', state: 'failed', text }]
      : [],
  );
  if (failed) engine.log.warn({ taskId: id }, 'task overdue');
}

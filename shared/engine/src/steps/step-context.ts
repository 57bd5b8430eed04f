import { type Fields, RunLater, type StepContext } from '@backline/contracts';
import type { StepRow, TaskRow } from '@backline/database';
import type { Engine } from '../engine.ts';
import { changeTask } from '../events/event-log.ts';
import { retryOnOutage } from '../outage.ts';
import { keepFile, removeFile } from '../tasks/task-files.ts';
import { findTask } from '../tasks/task-records.ts';
import { agentStore } from '../workflow/agent-store.ts';
import { writeNote } from './step-notes.ts';
import { holdsStep, stepEvent } from './step-records.ts';

type OfThisRun = Pick<StepContext, 'signal' | 'lastAttempt' | 'scratch' | 'markMakeshift'> & {
  notes: Fields;
};

/**
 * What a handler may do, bound to one run of one step. Its calls wait for a store that is away until the
 * process is `stopping`, even if the step is no longer wanted, since a retry of the task can use its receipt.
 */
export function stepContext(
  engine: Engine,
  task: TaskRow,
  step: StepRow,
  run: OfThisRun,
  stopping: AbortSignal,
): StepContext {
  const { db, storage, config } = engine;
  return {
    ...run,
    redact: config.redact,
    readFile: (file) => retryOnOutage(() => storage.get(file.key), stopping),
    copyFile: (file, path) => retryOnOutage(() => storage.copyTo(file.key, path), stopping),
    linkTo: async (file) =>
      config.s3 || config.publicUrl ? storage.signUrl(file.key, config.publicUrl ?? '') : undefined,
    // The store moves on, so a result that depends on it must not be handed to a revision.
    store: agentStore(engine, task, step, run.markMakeshift),
    async storeFile(name, mediaType, content) {
      const file = await retryOnOutage(() => keepFile(engine, task, { name, mediaType, content }), stopping);
      if (await retryOnOutage(() => findTask(db, task.key), stopping)) return file;
      // The task was canceled and deleted during the upload, so nobody else will ever remove this.
      await retryOnOutage(() => removeFile(engine, file.key), stopping);
      throw new Error('The task was deleted');
    },
    async note(name, value) {
      await retryOnOutage(() => writeNote(db, step, name, value), stopping);
      run.notes[name] = value;
    },
    recordCost: engine.hooks.costsOf(engine.db, { taskKey: task.key, hash: step.hash }, stopping),
    async report(text) {
      const event = stepEvent(step, 'waiting', config.redact(text));
      await retryOnOutage(
        () =>
          changeTask(engine, step.taskKey, async (_, transaction) =>
            (await holdsStep(transaction, step)) ? [event] : [],
          ),
        stopping,
      );
    },
    later(milliseconds) {
      throw new RunLater(milliseconds);
    },
  };
}

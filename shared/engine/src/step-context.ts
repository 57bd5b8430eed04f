import { type Fields, RunLater, type StepContext } from '@backline/contracts';
import type { StepRow, TaskRow } from '@backline/database';
import { storeTaskFile } from '@backline/storage';
import { agentStore } from './agent-store.ts';
import type { Engine } from './engine.ts';
import { changeTask } from './event-log.ts';
import { writeNote } from './step-notes.ts';
import { holdsStep, stepEvent } from './step-records.ts';
import { findTask } from './task-records.ts';

type OfThisRun = Pick<StepContext, 'signal' | 'lastAttempt' | 'scratch' | 'markMakeshift'> & {
  notes: Fields;
};

/** What a handler may do, bound to one run of one step. */
export function stepContext(engine: Engine, task: TaskRow, step: StepRow, run: OfThisRun): StepContext {
  const { db, storage, config } = engine;
  return {
    ...run,
    redact: config.redact,
    // The store moves on, so a result that depends on it must not be handed to a revision.
    store: agentStore(engine, task, step, run.markMakeshift),
    readFile: (file) => storage.get(file.key),
    copyFile: (file, path) => storage.copyTo(file.key, path),
    async storeFile(name, mediaType, content) {
      const file = await storeTaskFile(storage, task, { name, mediaType, content });
      if (await findTask(db, task.key)) return file;
      // The task was canceled and deleted during the upload, so nobody else will ever remove this.
      await storage.remove(file.key);
      throw new Error('The task was deleted');
    },
    async note(name, value) {
      await writeNote(db, step, name, value);
      run.notes[name] = value;
    },
    async report(text) {
      await changeTask(engine, step.taskKey, async (_, transaction) =>
        (await holdsStep(transaction, step)) ? [stepEvent(step, 'waiting', config.redact(text))] : [],
      );
    },
    later(milliseconds) {
      throw new RunLater(milliseconds);
    },
  };
}

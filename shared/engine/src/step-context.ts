import { type Fields, RunLater, type StepContext } from '@backline/contracts';
import type { StepRow } from '@backline/database';
import { storeTaskFile } from '@backline/storage';
import type { Engine } from './engine.ts';
import { changeTask } from './event-log.ts';
import { writeNote } from './step-notes.ts';
import { holdsStep, stepEvent } from './step-records.ts';

type OfThisRun = Pick<StepContext, 'signal' | 'lastAttempt' | 'scratch' | 'markMakeshift'> & {
  notes: Fields;
};

/** What a handler may do, bound to one run of one step. */
export function stepContext(engine: Engine, step: StepRow, run: OfThisRun): StepContext {
  const { db, storage, config } = engine;
  return {
    ...run,
    redact: config.redact,
    readFile: (file) => storage.get(file.key),
    copyFile: (file, path) => storage.copyTo(file.key, path),
    storeFile: (name, mediaType, content) =>
      storeTaskFile(storage, step.taskKey, { name, mediaType, content }),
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

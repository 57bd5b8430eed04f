import { randomUUID } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
import { parseConfig } from '@backline/config';
import { RunLater } from '@backline/contracts';
import { Ffmpeg } from '@backline/media';
import { workerSteps } from '../../apps/server/src/handlers.ts';
import { temporaryFolder } from './cleanup.ts';
import { withoutModels } from './without-models.ts';

/** Runs the real step handlers one at a time, without the queue, keeping their files in memory. */
export function stepRunner(env) {
  const config = parseConfig(withoutModels(env));
  const ffmpeg = new Ffmpeg(config.ffmpegPath);
  const handlers = workerSteps(config, ffmpeg);
  const files = new Map();

  function store(bytes, name = 'upload', mediaType = 'application/octet-stream') {
    const key = randomUUID();
    files.set(key, Buffer.from(bytes));
    return { key, name, mediaType, bytes: bytes.length };
  }
  const read = ({ key }) => files.get(key);

  /**
   * Runs a step again for as long as it asks to wait, without the wait. `notes` are its notes, which
   * another run may be given, as after a retry or a crash; `waits` collects the delays that it asked for.
   */
  async function run(step, input, options = {}) {
    const { lastAttempt = false, signal = new AbortController().signal, notes = {}, waits = [] } = options;
    const context = {
      signal,
      lastAttempt,
      scratch: temporaryFolder(),
      redact: config.redact,
      markMakeshift() {},
      notes,
      note: async (name, value) =>
        void Object.assign(notes, { [name]: value && JSON.parse(JSON.stringify(value)) }),
      async report() {},
      later(milliseconds) {
        throw new RunLater(milliseconds);
      },
      readFile: async (file) => read(file),
      copyFile: async (file, path) => writeFileSync(path, read(file)),
      storeFile: async (name, mediaType, content) =>
        store(content.path ? readFileSync(content.path) : content, name, mediaType),
    };
    try {
      return await handlerOf(step).run(input, context);
    } catch (error) {
      if (!(error instanceof RunLater)) throw error;
      waits.push(error.milliseconds);
      return run(step, input, { lastAttempt, signal, notes, waits });
    }
  }
  const handlerOf = (step) => handlers.find((handler) => handler.step === step);
  return { run, store, read, handlerOf };
}

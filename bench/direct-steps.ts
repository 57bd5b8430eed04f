import { randomUUID } from 'node:crypto';
import { copyFile, mkdtemp, readFile, stat, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { parseConfig } from '@backline/config';
import type { Agent, AgentResult, Fields, Step, StepContext } from '@backline/contracts';
import type { Ffmpeg } from '@backline/media';
import { workerSteps } from '../apps/server/src/handlers.ts';
import { NO_MODELS } from './figures.ts';

export type RunStep = <In extends Fields, Out extends Fields>(step: Step<In, Out>, input: In) => Promise<Out>;

/** Runs the handlers with no queue. A stored file's key is its name in `folder`. */
export function stepsIn(folder: string, ffmpeg: Ffmpeg, config = parseConfig(NO_MODELS)): RunStep {
  const handlers = workerSteps(config, ffmpeg);
  return async (step, input) => {
    const context: StepContext = {
      signal: new AbortController().signal,
      lastAttempt: true,
      scratch: await mkdtemp(join(folder, 'step-')),
      notes: {},
      redact: config.redact,
      markMakeshift() {},
      get store(): never {
        throw new Error('No built-in step uses the store');
      },
      async note() {},
      async report() {},
      later() {
        throw new Error('No offline step waits');
      },
      readFile: ({ key }) => readFile(join(folder, key)),
      copyFile: ({ key }, path) => copyFile(join(folder, key), path),
      async storeFile(name, mediaType, content) {
        const key = `${randomUUID()}-${name}`;
        const path = join(folder, key);
        await ('path' in content ? copyFile(content.path, path) : writeFile(path, content));
        return { key, name, mediaType, bytes: (await stat(path)).size };
      },
    };
    return step.output.parse(
      await handlers.find((handler) => handler.step.name === step.name)?.run(input, context),
    );
  };
}

/** Runs an agent once through, with no queue, database or replay: its steps take only their own time. */
export function runDirectly(agent: Agent, fields: Fields, step: RunStep): Promise<AgentResult> {
  return agent.run(agent.input.parse(fields), {
    id: 'bench',
    files: {},
    revised: undefined,
    messages: [],
    progress() {},
    publish() {},
    call: (name) => Promise.reject(new Error(`The ${agent.name} agent calls no ${name} agent`)),
    ask: (_, question) => Promise.reject(new Error(question)),
    step,
  });
}

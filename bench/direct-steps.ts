import { randomUUID } from 'node:crypto';
import { copyFile, mkdtemp, readFile, stat, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { parseConfig } from '@backline/config';
import type { Fields, Step, StepContext } from '@backline/contracts';
import type { Ffmpeg } from '@backline/media';
import { musicSteps } from '@backline/music-worker';
import { pictureSteps } from '@backline/picture-worker';
import { renderSteps } from '@backline/render-worker';
import { speechSteps } from '@backline/speech-worker';
import { textSteps } from '@backline/text-worker';

export type RunStep = <In extends Fields, Out extends Fields>(step: Step<In, Out>, input: In) => Promise<Out>;

/** Runs the offline handlers with no queue. A stored file's key is its name in `folder`. */
export function stepsIn(folder: string, ffmpeg: Ffmpeg): RunStep {
  const config = parseConfig({});
  const handlers = [
    ...textSteps(config),
    ...speechSteps(config, ffmpeg),
    ...musicSteps(config, ffmpeg),
    ...pictureSteps(config, ffmpeg),
    ...renderSteps(ffmpeg),
  ];
  return async (step, input) => {
    const context: StepContext = {
      signal: new AbortController().signal,
      lastAttempt: true,
      scratch: await mkdtemp(join(folder, 'step-')),
      notes: {},
      redact: config.redact,
      markMakeshift() {},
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

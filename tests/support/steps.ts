import { randomUUID } from 'node:crypto';
import { parseConfig } from '@backline/config';
import { Ffmpeg } from '@backline/media';
import { musicSteps } from '@backline/music-worker';
import { renderSteps } from '@backline/render-worker';
import { speechSteps } from '@backline/speech-worker';
import { textSteps } from '@backline/text-worker';
import { temporaryFolder } from './cleanup.ts';

/** Runs the real step handlers one at a time, without the queue, keeping their files in memory. */
export function stepRunner(env) {
  const config = parseConfig(env);
  const ffmpeg = new Ffmpeg(config.ffmpegPath);
  const handlers = [
    ...textSteps(config),
    ...speechSteps(config, ffmpeg),
    ...musicSteps(ffmpeg),
    ...renderSteps(ffmpeg),
  ];
  const files = new Map();

  function store(bytes, name = 'upload', mediaType = 'application/octet-stream') {
    const key = randomUUID();
    files.set(key, Buffer.from(bytes));
    return { key, name, mediaType, bytes: bytes.length };
  }
  const read = ({ key }) => files.get(key);

  function run(step, input, { lastAttempt = false, signal = new AbortController().signal } = {}) {
    return handlers
      .find((handler) => handler.step === step)
      .run(input, {
        signal,
        lastAttempt,
        scratch: temporaryFolder(),
        redact: config.redact,
        markMakeshift() {},
        readFile: async (file) => read(file),
        storeFile: async (name, mediaType, bytes) => store(bytes, name, mediaType),
      });
  }
  return { run, store, read };
}

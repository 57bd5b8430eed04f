import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import {
  type assembleVideo,
  FRAME_RATE,
  FRAME_SIZES,
  type StepContext,
  type StepInput,
  type StepOutput,
} from '@backline/contracts';
import type { Ffmpeg } from '@backline/media';
import pLimit from 'p-limit';
import { fontWarnings, installFont } from './burn-captions.ts';
import { checkFile } from './check-file.ts';
import { checkScenes } from './check-scenes.ts';
import { allowBFrames, type EncodedScene, encodeScene } from './encode-scene.ts';
import { joinScenes, VIDEO } from './join-scenes.ts';
import { makePoster, POSTER } from './poster.ts';
import { probe } from './probe.ts';
import type { RenderContext } from './render-context.ts';
import { encodeSoundtrack } from './soundtrack.ts';
import { framesIn, type Slot, slotsOf } from './timeline.ts';
import { cuesOf, webVtt } from './webvtt.ts';

/** Encoders at once. Memory follows this and not the number of scenes; more cores become more threads. */
const MAX_LANES = 3;
const FRAMES_BETWEEN_REPORTS = 30 * FRAME_RATE;

/** Encodes each scene by itself, joins them without another encode, then decodes the result and checks it. */
export async function assemble(
  ffmpeg: Ffmpeg,
  order: StepInput<typeof assembleVideo>,
  context: StepContext,
): Promise<StepOutput<typeof assembleVideo>> {
  const { scratch: folder } = context;
  const slots = slotsOf(order.scenes);
  const frames = framesIn(slots);
  const cues = cuesOf(order.captions, frames / FRAME_RATE);
  const burnt = order.burnCaptions ? cues : [];
  if (burnt.length > 0) await installFont(folder);

  const failure = new AbortController();
  const signal = AbortSignal.any([context.signal, failure.signal]);
  const render: RenderContext = { ffmpeg, folder, signal, ...FRAME_SIZES[order.aspect] };
  const lanes = Math.min(MAX_LANES, availableParallelism(), slots.length);
  const threads = Math.ceil(availableParallelism() / lanes);
  const bFrames = allowBFrames(slots);
  const inLane = pLimit(lanes);
  const started: Promise<unknown>[] = [];
  function start<Result>(work: () => Promise<Result>): Promise<Result> {
    const result = inLane(() => {
      signal.throwIfAborted();
      return work();
    });
    started.push(result);
    return result;
  }
  const report = progressReporter(slots.length, context);
  async function encode(slot: Slot): Promise<EncodedScene> {
    const scene = await encodeScene(render, { slot, burnt, threads, bFrames }, context);
    await report(slot);
    return scene;
  }

  try {
    const [soundWarnings, scenes] = await Promise.all([
      start(() => encodeSoundtrack(render, order.song, frames, context)),
      Promise.all(slots.map((slot) => start(() => encode(slot)))),
    ]);
    const [found] = await Promise.all([
      start(() => joinScenes(render, scenes, order.title).then(() => probe(render, frames))),
      start(() => makePoster(render, scenes)),
    ]);
    // Scenes first, as a miss there can say where the fault is.
    const sceneChecks = await checkScenes(folder, found.thumbnails, scenes);
    const checks = [...checkFile(found, render, frames), ...sceneChecks];
    return {
      video: await context.storeFile(VIDEO, 'video/mp4', { path: join(folder, VIDEO) }),
      poster: await context.storeFile(POSTER, 'image/jpeg', { path: join(folder, POSTER) }),
      captions: await context.storeFile('captions.vtt', 'text/vtt', Buffer.from(webVtt(cues))),
      measured: found.measured,
      cuts: slots.map(({ first }) => first),
      checks,
      warnings: [
        ...soundWarnings,
        ...scenes.flatMap(({ warnings }) => warnings),
        ...fontWarnings(scenes.flatMap(({ missingCharacters }) => missingCharacters)),
      ],
    };
  } finally {
    // Nothing may still be writing when the scratch folder is removed.
    failure.abort();
    await Promise.allSettled(started);
  }
}

function progressReporter(total: number, context: StepContext): (finished: Slot) => Promise<void> {
  let scenes = 0;
  let unreported = 0;
  return async ({ frames }) => {
    scenes++;
    unreported += frames;
    if (unreported < FRAMES_BETWEEN_REPORTS) return;
    unreported = 0;
    await context.report(`Assembled ${scenes} of ${total} scenes`);
  };
}

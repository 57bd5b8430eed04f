import { z } from 'zod';
import { defineStep } from '../step.ts';
import { storedFile } from '../task.ts';
import { ASPECTS } from './picture.ts';
import { check } from './render.ts';
import { timedLine } from './song.ts';
import { span } from './speech.ts';

/** Figures from decoding the delivered video. */
const videoMeasurement = z.object({
  videoSeconds: z.number(),
  audioSeconds: z.number(),
  frames: z.number(),
  frameRate: z.number(),
  width: z.number(),
  height: z.number(),
});
export type VideoMeasurement = z.infer<typeof videoMeasurement>;

export const assembleVideo = defineStep({
  name: 'assemble-video',
  queue: 'render',
  title: 'Assembling and checking the video',
  input: z.object({
    title: z.string(),
    song: storedFile,
    aspect: z.enum(ASPECTS),
    /** From 0 to the end of the song, with no gap or overlap. */
    scenes: z.array(span.extend({ clip: storedFile })).min(1),
    captions: z.array(timedLine),
    burnCaptions: z.boolean(),
  }),
  output: z.object({
    /** Named video.mp4, poster.jpg and captions.vtt. */
    video: storedFile,
    poster: storedFile,
    captions: storedFile,
    measured: videoMeasurement,
    /** The frame on which each scene starts. */
    cuts: z.array(z.number()),
    checks: z.array(check),
    warnings: z.array(z.string()),
  }),
});

/** Fails if the video could not be assembled, so that this is known before its parts are bought. */
export const checkAssembly = defineStep({
  name: 'check-assembly',
  queue: 'render',
  title: 'Checking the tools',
  input: z.object({ burnCaptions: z.boolean() }),
  output: z.object({}),
});

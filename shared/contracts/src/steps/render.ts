import { z } from 'zod';
import { PROFILE_NAMES } from '../profiles.ts';
import { defineStep } from '../step.ts';
import { storedFile } from '../task.ts';
import { take } from './speech.ts';

/** How a take is edited and where it goes in the slot. */
const placement = z.object({
  take,
  /** The pause after each phrase but the last, in seconds before the change of tempo. */
  pauses: z.array(z.number()),
  tempo: z.number(),
  start: z.number(),
  end: z.number(),
});
export type Placement = z.infer<typeof placement>;

/** Figures from decoding a delivered file. */
export const measurement = z.object({
  durationSeconds: z.number(),
  samples: z.number(),
  sampleRate: z.number(),
  integratedLufs: z.number(),
  loudnessRangeLu: z.number(),
  maxMomentaryLufs: z.number(),
  maxShortTermLufs: z.number(),
  truePeakDbtp: z.number(),
  samplePeakDbfs: z.number(),
});
export type Measurement = z.infer<typeof measurement>;

export const check = z.object({
  name: z.string(),
  measured: z.number(),
  required: z.string(),
  passed: z.boolean(),
});
export type Check = z.infer<typeof check>;

const delivered = z.object({ file: storedFile, measured: measurement, checks: z.array(check) });

export const masterAd = defineStep({
  name: 'master-ad',
  queue: 'render',
  title: 'Mixing, mastering and measuring',
  input: z.object({
    seconds: z.number(),
    profile: z.enum(PROFILE_NAMES),
    main: placement,
    legal: placement.optional(),
    bed: storedFile.optional(),
    tags: z.object({ title: z.string(), artist: z.string() }),
    /** The first and last day on air, for the master's `cart` chunk. */
    startDate: z.string().optional(),
    endDate: z.string().optional(),
  }),
  output: z.object({ mp3: delivered, wav: delivered }),
});

import { isDeepStrictEqual } from 'node:util';
import { type AdInput, lengthsOf, withReadings } from '@backline/brief';
import { type Fields, type Part, readFlyer, writeAdScript } from '@backline/contracts';
import { z } from 'zod';
import type { AdTask, Brief } from './brief.ts';
import { findDj } from './dj.ts';
import type { Reading } from './flyer-reading.ts';
import type { FirstScript, Script } from './written-script.ts';

/** A script for a slot stands until one of these changes, or the DJ, or the flyer that it came from. */
const SHAPES_THE_SCRIPT = ['business', 'copy', 'tone', 'audience', 'verbatim', 'language'] as const;
/** With these the same too, so is its recording. */
const SHAPES_THE_READ = ['voice', 'pronunciations'] as const;
const CHOOSES_THE_VOICE = ['voice', 'dj', 'audience'] as const;

const revisionState = z.object({
  /** That of the longest or only cut. */
  script: writeAdScript.output.optional(),
  /** Those of the other cuts, by their seconds. */
  shorter: z.record(z.string(), writeAdScript.output).optional(),
  /** Of each cut that a paced voice read, by its seconds. */
  speeds: z.record(z.string(), z.number()).optional(),
  flyer: z.object({ key: z.string(), reading: readFlyer.output }).optional(),
});

/** What the report's metadata holds for a later revision. */
export function revisionStateOf(
  task: AdTask,
  cuts: Array<{ seconds: number; script: Script | undefined; speed?: number }>,
  reading: Reading | undefined,
): Fields {
  const shorter = cuts.slice(0, -1).flatMap(({ seconds, script }) => (script ? [[seconds, script]] : []));
  const speeds = cuts.flatMap(({ seconds, speed }) => (speed ? [[seconds, speed]] : []));
  return revisionState.parse({
    script: cuts.at(-1)?.script,
    shorter: shorter.length > 0 ? Object.fromEntries(shorter) : undefined,
    speeds: speeds.length > 0 ? Object.fromEntries(speeds) : undefined,
    flyer: reading && { key: task.files.flyer?.key, reading },
  });
}

function reportPart({ revised }: AdTask): Part | undefined {
  return revised?.delivered?.artifacts.find(({ name }) => name === 'report')?.parts[0];
}

function deliveredInput(task: AdTask): AdInput | undefined {
  const input = task.revised?.delivered?.input;
  return input && withReadings(input, task);
}

function recall(task: AdTask): z.infer<typeof revisionState> {
  return revisionState.safeParse(reportPart(task)?.metadata).data ?? {};
}

/** The reading that the user has seen, unless the file is another or a model might now read more of it. */
export function deliveredFlyer(task: AdTask): Reading | undefined {
  const { flyer } = recall(task);
  const stands = flyer?.key === task.files.flyer?.key && !flyer?.reading.pages.includes('unread');
  return stands ? flyer?.reading : undefined;
}

export function deliveredSpeed(task: AdTask, seconds: number): number | undefined {
  return recall(task).speeds?.[seconds];
}

const voicing = z.object({
  voice: z.string(),
  /** A draft names neither. Its voice is the one that would have read it. */
  providers: z.object({ speech: z.string().default('offline'), legal: z.string().optional() }),
  warnings: z.array(z.string()),
});

/** The offline voice that was delivered, unless it only stood in for another or the brief now asks for another. */
export function deliveredOfflineVoice(task: AdTask, input: AdInput): string | undefined {
  const part = reportPart(task);
  const report = voicing.safeParse(part?.type === 'data' && part.data).data;
  const before = deliveredInput(task);
  if (!report || !before || ![report.providers.speech, report.providers.legal].includes('offline'))
    return undefined;
  const stoodIn = report.warnings.some((warning) => /^Fell back to (?:the )?offline/.test(warning));
  const isAskedAlike = CHOOSES_THE_VOICE.every((field) => isDeepStrictEqual(input[field], before[field]));
  return isAskedAlike && !stoodIn ? report.voice : undefined;
}

/** The script that was delivered for the brief's slot, if nothing that shaped it has changed. */
export function deliveredScript(
  task: AdTask,
  input: AdInput,
  brief: Brief & { seconds: number },
): FirstScript | undefined {
  const before = deliveredInput(task);
  if (!before) return undefined;
  const { script: longest, shorter, flyer } = recall(task);
  const script = lengthsOf(before).at(-1) === brief.seconds ? longest : shorter?.[brief.seconds];

  const unchanged = (field: keyof AdInput): boolean => isDeepStrictEqual(input[field], before[field]);
  const isSameSource = (field: 'business' | 'copy'): boolean =>
    input[field] !== undefined || flyer?.reading.extracted[field] === brief.flyer?.extracted[field];
  const stands =
    SHAPES_THE_SCRIPT.every(unchanged) &&
    isSameSource('business') &&
    isSameSource('copy') &&
    isDeepStrictEqual(findDj(before.dj), brief.dj);
  // The ad that is made from a draft says exactly what the draft did.
  return script && stands
    ? { script, kept: before.draft === true || SHAPES_THE_READ.every(unchanged) }
    : undefined;
}

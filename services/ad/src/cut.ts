import type { AdInput } from '@backline/brief';
import { composeBed, importBed, masterAd, PROFILES, type StepOutput, TaskError } from '@backline/contracts';
import type { AdTask, Brief } from './brief.ts';
import type { Slot, Tempo } from './fit.ts';
import { cannotFit, gapWarnings } from './fit-advice.ts';
import { smallPrintRemedy } from './flyer.ts';
import { type Layout, layOut } from './lay-out.ts';
import { type Listening, listen } from './listen.ts';
import type { Read } from './read-aloud.ts';
import { recordVoices } from './reads.ts';
import { slotFor } from './speed.ts';

type Bed = StepOutput<typeof composeBed>;

/** The ad at one length. */
export interface Cut extends Layout {
  seconds: number;
  bed: Bed | undefined;
  mastered: StepOutput<typeof masterAd>;
  listening: Listening;
  warnings: string[];
}

interface Order {
  input: AdInput;
  /** With the cut's length as its duration. */
  brief: Brief;
  maxTempo: Tempo;
  recording: Read | undefined;
  ownBed: Bed | undefined;
}

export function cutLabel(seconds: number): string {
  return `${seconds} s cut`;
}

export async function importMusic(
  task: AdTask,
  { profile, backtime }: AdInput,
  seconds: number,
): Promise<Bed | undefined> {
  const { music: file } = task.files;
  return file && task.step(importBed, { seconds, sampleRate: PROFILES[profile].sampleRate, file, backtime });
}

/** Where cuts were ordered, this one's steps and failures carry its name. */
export async function makeCut(whole: AdTask, order: Order): Promise<Cut> {
  if (!order.input.cuts?.length) return produce(whole, whole, order);
  const label = cutLabel(order.brief.duration);
  const cut: AdTask = { ...whole, step: (step, input, title) => whole.step(step, input, title, label) };
  return produce(whole, cut, order).catch((error: unknown) => {
    throw error instanceof TaskError ? new TaskError(`${label}: ${error.message}`) : error;
  });
}

async function produce(whole: AdTask, cut: AdTask, order: Order): Promise<Cut> {
  const { input, brief, maxTempo, recording, ownBed } = order;
  const { duration: seconds, profile, tone, business, startDate, endDate } = brief;
  const { sampleRate } = PROFILES[profile];
  // A tone that was asked for chooses the music too.
  const tags = input.tone ? undefined : input.audience?.music;
  const slot: Slot = { seconds, maxTempo, hasMusic: Boolean(ownBed) || brief.music === 'auto' };

  const [reads, bed] = await Promise.all([
    recordVoices({ whole, cut }, { input, brief, slot }, recording),
    ownBed ??
      (slot.hasMusic ? cut.step(composeBed, { seconds, sampleRate, tone, tags, seed: business }) : undefined),
  ]);

  const layout = await layOut(reads, slot);
  if (!layout) throw cannotFit(reads.main, reads.legal, slotFor(reads.main, slot), smallPrintRemedy(brief));
  const { plan } = layout;

  const mastered = await cut.step(masterAd, {
    seconds,
    profile,
    main: plan.main,
    legal: plan.legal,
    bed: bed?.file,
    tags: { title: brief.name, artist: business },
    startDate,
    endDate,
  });
  const listening = await listen(cut, mastered.mp3.file, layout, brief);
  return { ...layout, seconds, bed, mastered, listening, warnings: gapWarnings(plan, slot) };
}

import { type AdInput, type ComplianceNote, type Fit, lengthsOf } from '@backline/brief';
import { composeBed, importBed, masterAd, PROFILES, type StepOutput, TaskError } from '@backline/contracts';
import type { AdTask } from './brief.ts';
import { gapWarnings, readsCannotFit } from './fit-advice.ts';
import { smallPrintRemedy } from './flyer.ts';
import type { Job, Tasks } from './job.ts';
import { type Layout, layOut, wordsPerMinute } from './lay-out.ts';
import { type Listening, listen } from './listen.ts';
import { notesOn } from './notes.ts';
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
  notes: ComplianceNote[];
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

/** Does the work for every length at once. Where cuts were ordered, each one's steps and failures carry its name. */
export function forEachCut<Result>(
  whole: AdTask,
  order: Omit<Job, 'slot'>,
  work: (tasks: Tasks, job: Job, index: number) => Promise<Result>,
): Promise<Result[]> {
  const { input, settings } = order;
  const hasMusic = whole.files.music !== undefined || input.music !== 'none';
  return Promise.all(
    lengthsOf(input).map((seconds, index) => {
      const job = { ...order, slot: { seconds, maxTempo: settings.maxTempo, hasMusic } };
      if (!input.cuts?.length) return work({ whole, cut: whole }, job, index);
      const label = cutLabel(seconds);
      const cut: AdTask = { ...whole, step: (step, given, title) => whole.step(step, given, title, label) };
      return work({ whole, cut }, job, index).catch((error: unknown) => {
        throw error instanceof TaskError ? new TaskError(`${label}: ${error.message}`) : error;
      });
    }),
  );
}

/** The reads in their places. Fails, with advice, if they cannot fit. */
export async function fitReads(tasks: Tasks, job: Job): Promise<{ layout: Layout; fit: Fit | undefined }> {
  const { fit, ...reads } = await recordVoices(tasks, job);
  const layout = await layOut(reads, job.slot);
  if (!layout) throw readsCannotFit(reads, fit, slotFor(reads.main, job.slot), smallPrintRemedy(job.brief));
  return { layout, fit };
}

export async function makeCut(tasks: Tasks, job: Job, ownBed: Bed | undefined): Promise<Cut> {
  const { input, brief, slot } = job;
  const { profile, tone, business, startDate, endDate } = brief;
  const [{ cut }, { seconds }, { sampleRate }] = [tasks, slot, PROFILES[profile]];
  // A tone that was asked for chooses the music too.
  const tags = input.tone ? undefined : input.audience?.music;

  const [{ layout, fit }, bed] = await Promise.all([
    fitReads(tasks, job),
    ownBed ??
      (slot.hasMusic ? cut.step(composeBed, { seconds, sampleRate, tone, tags, seed: business }) : undefined),
  ]);
  const { plan, main, legal } = layout;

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
  const said = main.wording?.display ?? listening.heard?.text ?? '';
  const notes = notesOn(job, said, legal?.wording?.display ?? '', wordsPerMinute(legal, plan.legal));
  return { ...layout, seconds, bed, mastered, listening, notes, warnings: gapWarnings(plan, fit, slot) };
}

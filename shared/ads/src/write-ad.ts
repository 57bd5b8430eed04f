import { type Fields, type StoredFile, TASK_STATES } from '@backline/contracts';
import { isUuid } from '@backline/database';
import { type Cue, cue, cueFor } from '@backline/delivery';
import type { Engine } from '@backline/engine';
import { z } from 'zod';
import type { Ad } from './ads.ts';
import { type Cut, cutsOf } from './cuts.ts';
import { isDraft } from './schedule.ts';
import { STILL_ON_NETWORK } from './versions.ts';

/** What it takes to write an ad's links for one client. */
export interface Linker {
  engine: Engine;
  origin: string;
}

const day = z.iso.date().nullable();

const adSummary = z.object({
  ad_id: z.string(),
  job_id: z.string().describe('The same as ad_id'),
  task_id: z.string().describe('Its id over A2A'),
  business_id: z.string().nullable().describe('The account that it belongs to'),
  ad_name: z.string().nullable(),
  business_name: z.string().nullable().describe('Who it advertises'),
  status: z.enum(TASK_STATES),
  message: z.string().nullable().describe('Progress, a question, the summary, or why it failed'),
  asking: z.string().nullable().describe('The field that a question asks for'),
  credits: z
    .int()
    .describe('What it costs. All is returned if it fails, or is stopped before anything is bought'),
  start_date: day,
  end_date: day,
  network_active: z.boolean(),
  superseded_by: z.string().nullable().describe('The latest ad that was made by revising this one'),
  earlier_on_network: z
    .array(z.string())
    .describe('The ads that this one revises, and that are still on the network'),
  draft: z.boolean().describe('It is only a script, which the message gives. It has no audio'),
  created_at: z.iso.datetime(),
});

const cut = z.object({
  duration_seconds: z.number().nullable(),
  audio_url: z.string().nullable().describe('The MP3, by a link that expires'),
  master_url: z.string().nullable().describe('The WAV, by a link that expires'),
  vast_url: z.string().nullable().describe('A VAST tag that needs no key, and lasts until end_date is over'),
  scte35: cue.nullable(),
});

export const adBody = adSummary
  .extend(cut.shape)
  .extend({ cuts: z.array(cut).describe('Shortest first. The fields above are those of the longest') })
  .meta({ id: 'Ad' });

export type AdBody = z.output<typeof adBody>;

type WrittenCut = z.output<typeof cut> & { duration_seconds: number; scte35: Cue };

export function reportOf({ task }: Ad): Fields | undefined {
  const part = task.artifacts.find(({ name }) => name === 'report')?.parts[0];
  return part?.type === 'data' ? part.data : undefined;
}

/** Without the warning of an earlier version, once that has left the network. */
function currentMessage({ task, earlierOnNetwork }: Ad): string | null {
  const isOutdated = (line: string): boolean =>
    earlierOnNetwork.length === 0 && line.startsWith(`Warning: ${STILL_ON_NETWORK}`);
  return (
    task.status.text
      ?.split('\n')
      .filter((line) => !isOutdated(line))
      .join('\n') ?? null
  );
}

export function summariseAd(ad: Ad): z.output<typeof adSummary> {
  const { row, task } = ad;
  const { name, business } = reportOf(ad) ?? row.fields;
  return {
    ad_id: row.key,
    job_id: row.key,
    task_id: row.id,
    business_id: isUuid(row.owner) ? row.owner : null,
    ad_name: typeof name === 'string' && name ? name : null,
    business_name: typeof business === 'string' ? business : null,
    status: row.state,
    message: currentMessage(ad),
    asking: task.status.asking ?? null,
    credits: row.credits,
    start_date: ad.startDate,
    end_date: ad.endDate,
    network_active: ad.networkActive,
    superseded_by: ad.supersededBy,
    earlier_on_network: ad.earlierOnNetwork,
    draft: isDraft(row.fields),
    created_at: row.createdAt.toISOString(),
  };
}

export async function writeAd(linker: Linker, ad: Ad): Promise<AdBody> {
  const cuts = await Promise.all(cutsOf(ad).map((one) => writeCut(linker, ad, one)));
  const unmade = { duration_seconds: null, audio_url: null, master_url: null, vast_url: null, scte35: null };
  return { ...summariseAd(ad), ...(cuts.at(-1) ?? unmade), cuts };
}

export async function writeCut(linker: Linker, ad: Ad, cut: Cut, startsAt = new Date()): Promise<WrittenCut> {
  const { seconds, mp3, wav } = cut;
  return {
    duration_seconds: seconds,
    audio_url: mp3 ? await linkTo(linker, mp3) : null,
    master_url: wav ? await linkTo(linker, wav) : null,
    vast_url: mp3 ? `${lastingLink(linker, ad, 'vast.xml')}?duration=${seconds}` : null,
    scte35: cueOf(ad, cut, startsAt),
  };
}

export function linkTo({ engine, origin }: Linker, file: StoredFile): Promise<string> {
  return engine.storage.signUrl(file.key, origin);
}

/** A signed URL lives for a week at most, and an ad may run for months. */
export function lastingLink({ origin }: Linker, { token }: Ad, name: string): string {
  return `${origin}/api/v1/play/${token}/${encodeURIComponent(name)}`;
}

/** A cue's event id has 32 bits, of which this many values are kept for the cuts of each ad. */
const EVENTS_PER_AD = 8;

function cueOf(ad: Ad, { seconds }: Cut, startsAt: Date): Cue {
  const lengths = cutsOf(ad).map((one) => one.seconds);
  const id = lengths.length > 1 ? `ad_${ad.taskKey}_${seconds}` : `ad_${ad.taskKey}`;
  return cueFor({
    id,
    eventId: (ad.number * EVENTS_PER_AD + lengths.indexOf(seconds)) % 2 ** 32,
    seconds,
    startsAt,
  });
}

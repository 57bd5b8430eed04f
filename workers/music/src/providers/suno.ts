import type { SunoSettings } from '@backline/config';
import { TaskError } from '@backline/contracts';
import { fetchResult, JobFailedError, quotable, runJob } from '@backline/providers';
import { z } from 'zod';
import { isInstrumental, type MusicOrder, type MusicProvider, type Timing } from './music-provider.ts';

const MOST_CHARACTERS = { lyrics: 5000, tags: 1000, title: 80 };
const SHORTEST_SECONDS = 10;
const LONGEST_SECONDS = 360;
/** Two are usual, and no gateway promises a number. */
const MOST_TAKES = 4;

interface SunoOrder {
  title: string;
  style: string;
  /** Undefined for an instrumental. */
  lyrics: string | undefined;
  duration: number;
}

interface SunoTrack {
  id?: string | null;
  url?: string | null;
}

/** A reseller's way of reaching Suno. */
export interface Gateway {
  /** Returns the job's id. */
  submit(order: SunoOrder, signal: AbortSignal): Promise<string>;
  /** Undefined while the job runs. */
  poll(job: string, signal: AbortSignal): Promise<SunoTrack[] | undefined>;
  /** A free call, which says what it showed. */
  check(signal: AbortSignal): Promise<string>;
  timeLyrics?(job: string, track: string, signal: AbortSignal): Promise<Timing>;
}

export function suno(settings: SunoSettings, gateway: Gateway): MusicProvider {
  return async (order, context, collect) => {
    const { signal } = context;
    const request = sunoOrder(order);

    async function poll(job: string): Promise<SunoTrack[] | undefined> {
      const tracks = await gateway.poll(job, signal);
      if (tracks?.every(({ url }) => !url)) throw jobFailed('it is marked as done, but has no audio');
      return tracks?.slice(0, MOST_TAKES);
    }

    async function download({ url }: SunoTrack): Promise<Buffer> {
      if (!url) throw new TaskError('suno gave no link to it.');
      return fetchResult(settings, url, signal);
    }

    async function timing(job: string, { id }: SunoTrack): Promise<Timing> {
      if (!gateway.timeLyrics || !id || isInstrumental(order)) return {};
      return gateway.timeLyrics(job, id, signal).catch((error: unknown) => {
        if (!(error instanceof TaskError)) throw error;
        return { warnings: [`The lyrics are not timed. ${context.redact(error.message)}`] };
      });
    }

    return runJob(settings, context, {
      price: { item: 'music', dollars: settings.price },
      ticket: z.string(),
      // Aborting would lose the id of a job that is billed all the same.
      submit: () => gateway.submit(request, new AbortController().signal),
      poll,
      collect: (tracks, job) =>
        collect(
          tracks.map((track) => ({ download: () => download(track), timing: () => timing(job, track) })),
        ),
    });
  };
}

export function jobFailed(reason: string): JobFailedError {
  return new JobFailedError(
    `suno could not make the music: ${quotable(reason)}. Retry the task, with other words if it objects to them.`,
  );
}

function sunoOrder(order: MusicOrder): SunoOrder {
  const { title, lyrics, seconds } = order;
  const style = order.tags.join(', ');
  const texts = { lyrics, tags: style, title };
  for (const field of ['lyrics', 'tags', 'title'] as const) {
    const { length } = [...texts[field]];
    if (length > MOST_CHARACTERS[field]) {
      throw new TaskError(
        `${field}: suno takes at most ${MOST_CHARACTERS[field]} characters, not ${length}. Shorten the ${field}.`,
      );
    }
  }
  return {
    // Custom mode, the only one that sings given lyrics, needs both.
    title: title || 'Untitled',
    style: style || 'pop',
    lyrics: isInstrumental(order) ? undefined : lyrics,
    duration: Math.min(LONGEST_SECONDS, Math.max(SHORTEST_SECONDS, Math.round(seconds))),
  };
}

import type { SunoSettings } from '@backline/config';
import {
  callProvider,
  type Fault,
  type FaultKind,
  kindOfStatus,
  probeProvider,
  providerError,
  type Reply,
  readJson,
} from '@backline/providers';
import { z } from 'zod';
import { type Gateway, jobFailed } from './suno.ts';

const envelope = z.object({
  status: z.string(),
  message: z.string().nullish(),
  data: z.unknown().optional(),
});
// Its examples are in snake case, and its clients read camel case.
const text = z.string().nullish();
const accepted = z.object({ jobId: text, job_id: text }).transform(({ jobId, job_id }) => jobId || job_id);
const finished = z.object({
  musics: z.array(z.object({ musicId: text, music_id: text, audioUrl: text, audio_url: text })),
});

/** TTAPI publishes no error codes, so a failure inside an HTTP 200 is known only by its wording. */
const WORDINGS: ReadonlyArray<[RegExp, FaultKind]> = [
  [/api.?key|unauthori[sz]ed/i, 'key'],
  [/too many requests|rate.?limit|too frequent/i, 'passing'],
  [/insufficient|not enough|balance/i, 'quota'],
  [/time.?out|timed out|internal|server error/i, 'uncertain'],
];

function kindOfWording(message: string): FaultKind {
  return WORDINGS.find(([pattern]) => pattern.test(message))?.[1] ?? 'refused';
}

function readFault({ status, body }: Reply): Fault {
  return {
    kind: kindOfStatus(status),
    detail: readJson(body, envelope.pick({ message: true }))?.message ?? '',
  };
}

export function ttapi(settings: SunoSettings): Gateway {
  const headers = { 'TT-API-KEY': settings.apiKey ?? '' };

  async function call(path: string, body: unknown, signal: AbortSignal): Promise<z.infer<typeof envelope>> {
    const reply = readJson(
      await callProvider(settings, { path, headers, body }, readFault, signal),
      envelope,
    );
    if (!reply) throw providerError(settings, { kind: 'uncertain', detail: 'its reply could not be read' });
    return reply;
  }

  return {
    async submit({ title, style, lyrics, duration }, signal) {
      const words = { title, tags: style, prompt: lyrics, instrumental: lyrics === undefined };
      const body = { mv: settings.model, custom: true, ...words, duration, audio_format: 'mp3' };
      const { status, message, data } = await call('/suno/v1/music', body, signal);
      if (status === 'FAILED') {
        const detail = message || 'it gave no reason';
        throw providerError(settings, { kind: kindOfWording(detail), detail });
      }
      const job = accepted.safeParse(data).data;
      if (!job) throw providerError(settings, { kind: 'uncertain', detail: 'its reply named no job' });
      return job;
    },

    async poll(jobId, signal) {
      const path = `/suno/v2/fetch?${new URLSearchParams({ jobId })}`;
      const { status, message, data } = await call(path, undefined, signal);
      if (status === 'FAILED') {
        const detail = message || 'it gave no reason';
        const kind = kindOfWording(detail);
        // These are about the poll, and the job may be running still.
        throw kind === 'key' || kind === 'passing'
          ? providerError(settings, { kind, detail })
          : jobFailed(detail);
      }
      if (status !== 'SUCCESS') return undefined;
      const musics = finished.safeParse(data).data?.musics ?? [];
      return musics.map((music) => ({
        id: music.musicId ?? music.music_id,
        url: music.audioUrl ?? music.audio_url,
      }));
    },

    // It has no route for the account. A job that does not exist is reported only to a good key.
    async check(signal) {
      const request = { path: '/suno/v2/fetch?jobId=00000000-0000-4000-8000-000000000000', headers };
      const isExpected = ({ status, body }: Reply): boolean =>
        [400, 404].includes(status) && !!readJson(body, envelope);
      const body = await probeProvider(settings, request, { isExpected, readFault }, signal);
      const reply = body && readJson(body, envelope);
      if (body && !reply)
        throw providerError(settings, { kind: 'refused', detail: "its reply is not TTAPI's" });
      const detail = reply?.message ?? '';
      const kind = kindOfWording(detail);
      if (kind !== 'refused') throw providerError(settings, { kind, detail });
      return 'the key works';
    },
  };
}

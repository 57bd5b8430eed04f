import type { SunoSettings } from '@backline/config';
import {
  callProvider,
  type Fault,
  type FaultKind,
  kindOfStatus,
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
const accepted = z.object({ jobId: z.string().min(1) });
const finished = z.object({
  musics: z.array(z.object({ musicId: z.string().nullish(), audioUrl: z.string().nullish() })),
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
      const job = accepted.safeParse(data).data?.jobId;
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
      return musics.map(({ musicId, audioUrl }) => ({ id: musicId, url: audioUrl }));
    },
  };
}

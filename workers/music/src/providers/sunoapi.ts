import type { SunoSettings } from '@backline/config';
import { TaskError } from '@backline/contracts';
import {
  bearer,
  callProvider,
  type Fault,
  type FaultKind,
  kindOfStatus,
  providerError,
  type Reply,
  readJson,
} from '@backline/providers';
import { z } from 'zod';
import { alignedWord, timingOf } from './aligned-words.ts';
import { type Gateway, jobFailed } from './suno.ts';

/** Required even of a client that only polls. No name under .invalid can ever resolve. */
const CALLBACK_URL = 'https://backline.invalid/suno';
const FAILED = ['CREATE_TASK_FAILED', 'GENERATE_AUDIO_FAILED', 'SENSITIVE_WORD_ERROR', 'FAILED'];

/** Where the body's code differs from the HTTP status of the same number. */
const KINDS: Record<number, FaultKind> = { 405: 'passing', 429: 'quota', 430: 'passing', 455: 'passing' };

const text = z.string().nullish();
const envelope = z.object({ code: z.number(), msg: text, data: z.unknown().optional() });
const accepted = z.object({ taskId: z.string().min(1) });
const tracks = z.array(z.object({ id: text, audioUrl: text, audio_url: text })).nullish();
const record = z.object({
  status: z.string(),
  errorMessage: text,
  // The reference and the quickstart disagree on the names.
  response: z.object({ sunoData: tracks, data: tracks }).nullish(),
});
const alignment = z.object({ alignedWords: z.array(alignedWord).nullish() });

function faultOf({ code, msg }: z.infer<typeof envelope>): Fault {
  // Only a code of the 400s says that the order was not taken.
  const kind = KINDS[code] ?? (code >= 400 && code < 500 ? kindOfStatus(code) : 'uncertain');
  return { kind, detail: [`code ${code}`, msg].filter(Boolean).join(', ') };
}

function readFault({ status, body }: Reply): Fault {
  const reply = readJson(body, envelope);
  if (reply) return faultOf(reply);
  // A bare 429 comes from a proxy, which means it in the usual sense.
  return { kind: status in KINDS ? 'passing' : kindOfStatus(status), detail: '' };
}

export function sunoapi(settings: SunoSettings): Gateway {
  const headers = bearer(settings.apiKey);

  async function call<Data>(
    route: string,
    body: unknown,
    schema: z.ZodType<Data>,
    signal: AbortSignal,
  ): Promise<Data> {
    const request = { path: `/api/v1/generate${route}`, headers, body };
    const reply = readJson(await callProvider(settings, request, readFault, signal), envelope);
    if (reply && reply.code !== 200) throw providerError(settings, faultOf(reply));
    const { data } = schema.safeParse(reply?.data);
    if (data === undefined)
      throw providerError(settings, { kind: 'uncertain', detail: 'its reply could not be read' });
    return data;
  }

  return {
    async submit({ lyrics, ...order }, signal) {
      const words = { prompt: lyrics, instrumental: lyrics === undefined };
      const body = { model: settings.model, customMode: true, ...order, ...words, callBackUrl: CALLBACK_URL };
      return (await call('', body, accepted, signal)).taskId;
    },

    async poll(taskId, signal) {
      const route = `/record-info?${new URLSearchParams({ taskId })}`;
      const { status, errorMessage, response } = await call(route, undefined, record, signal);
      const listed = response?.sunoData ?? response?.data ?? [];
      const found = listed.map(({ id, audioUrl, audio_url }) => ({ id, url: audioUrl || audio_url }));
      // Our callback always fails, at any stage, so tracks that are listed without audio may yet get it.
      const isCallbackFault = status === 'CALLBACK_EXCEPTION';
      if (status === 'SUCCESS' || (isCallbackFault && found.some(({ url }) => url))) return found;
      if (FAILED.includes(status) || (isCallbackFault && found.length === 0)) {
        throw jobFailed([status, errorMessage].filter(Boolean).join(', '));
      }
      return undefined;
    },

    async check(signal) {
      const credits = await call('/credit', undefined, z.number(), signal);
      if (credits <= 0) throw providerError(settings, { kind: 'quota', detail: 'it has no credits' });
      return `the key works, and the account has ${credits} credits`;
    },

    async timeLyrics(taskId, audioId, signal) {
      const { alignedWords } = await call('/get-timestamped-lyrics', { taskId, audioId }, alignment, signal);
      if (!alignedWords?.length) throw new TaskError('suno has no timing for them.');
      return timingOf(alignedWords);
    },
  };
}

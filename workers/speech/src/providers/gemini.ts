import type { RemoteSpeech } from '@backline/config';
import { wrapPcm } from '@backline/media';
import {
  callProvider,
  type Fault,
  kindOfStatus,
  providerError,
  type Reply,
  readJson,
} from '@backline/providers';
import { z } from 'zod';
import { directionOf, findVoice, type Passage, type SpeechProvider, type Voice } from './speech-provider.ts';

const VOICES: Voice[] =
  `Kore Puck Charon Zephyr Fenrir Leda Orus Aoede Sulafat Achernar Achird Algenib Algieba
  Alnilam Autonoe Callirrhoe Despina Enceladus Erinome Gacrux Iapetus Laomedeia Pulcherrima Rasalgethi
  Sadachbia Sadaltager Schedar Umbriel Vindemiatrix Zubenelgenubi`
    .split(/\s+/)
    .map((name) => ({ id: name, name, description: '' }));

const BLOCKED = ['SAFETY', 'PROHIBITED_CONTENT', 'BLOCKLIST', 'SPII', 'RECITATION'];

export function gemini(settings: RemoteSpeech): SpeechProvider {
  return {
    name: settings.name,
    model: settings.model,
    wordsPerSecond: 2.4,
    voices: async () => VOICES,
    chooseVoice: async (wanted = settings.defaultVoice ?? 'Kore') => findVoice(settings.name, VOICES, wanted),

    async speak(passage, { signal }) {
      const request = {
        path: `/v1beta/models/${encodeURIComponent(settings.model)}:generateContent`,
        headers: { 'x-goog-api-key': settings.apiKey ?? '' },
        body: requestBody(settings.model, passage),
      };
      const audio = readAudio(await callProvider(settings, request, geminiFault, signal));
      if ('kind' in audio) throw providerError(settings, audio);
      return { audio };
    },
  };
}

/** From 3.8 on, the text is spoken verbatim and direction has its own field. Before, it led the text. */
function requestBody(model: string, { text, voice, ...how }: Passage): object {
  const older = /^gemini-(2\.|3\.[0-7]-)/.test(model);
  const style = directionOf(how);
  const part = older ? { text: `${style} says: ${text}` } : { text, speechMetadata: { style } };
  const voiceConfig = older ? { prebuiltVoiceConfig: { voiceName: voice } } : { voice };
  return {
    contents: [{ role: 'user', parts: [part] }],
    generationConfig: { responseModalities: ['AUDIO'], speechConfig: { voiceConfig } },
  };
}

const inlineData = z.object({ data: z.string(), mimeType: z.string().default('') });
const generated = z.object({
  promptFeedback: z.object({ blockReason: z.string().optional() }).optional(),
  candidates: z
    .array(
      z.object({
        finishReason: z.string().optional(),
        content: z
          .object({ parts: z.array(z.object({ inlineData: inlineData.optional() })).optional() })
          .optional(),
      }),
    )
    .optional(),
});

/** An HTTP 200 counts only with both `STOP` and audio. */
function readAudio(body: Buffer): Buffer | Fault {
  const reply = readJson(body, generated);
  const { finishReason = 'no reason', content } = reply?.candidates?.[0] ?? {};
  const blocked = reply?.promptFeedback?.blockReason ?? BLOCKED.find((reason) => reason === finishReason);
  if (blocked) return { kind: 'refused', detail: `it blocked the text (${blocked})` };
  if (finishReason === 'MAX_TOKENS')
    return { kind: 'refused', detail: 'the audio was cut short (MAX_TOKENS)' };
  const pieces = content?.parts?.flatMap((part) => part.inlineData ?? []) ?? [];
  const audio = Buffer.concat(pieces.map(({ data }) => Buffer.from(data, 'base64')));
  if (finishReason !== 'STOP' || audio.length === 0) {
    return { kind: 'passing', detail: `it stopped without complete audio (${finishReason})` };
  }
  if (audio.toString('latin1', 0, 4) === 'RIFF') return audio;
  const rate = /rate\s*=\s*(\d{4,6})/i.exec(pieces[0]?.mimeType ?? '')?.[1];
  return wrapPcm(audio, Number(rate ?? 24_000), 1);
}

const errorBody = z.object({
  error: z.object({
    message: z.string(),
    details: z.array(z.looseObject({ retryDelay: z.string().optional() })).default([]),
  }),
});

export function geminiFault({ status, body }: Reply): Fault {
  const { message: detail = '', details = [] } = readJson(body, errorBody)?.error ?? {};
  // A bad key comes as a 400, and a spent daily quota as a 429 like any other.
  if (body.includes('API_KEY_INVALID')) return { kind: 'key', detail };
  if (status === 429 && /per ?day/i.test(String(body))) return { kind: 'quota', detail };
  const delay = Number.parseFloat(details.find(({ retryDelay }) => retryDelay)?.retryDelay ?? '');
  return { kind: kindOfStatus(status), detail, retryAfterMs: delay ? delay * 1000 : undefined };
}

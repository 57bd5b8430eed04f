import type { RemoteSpeech } from '@backline/config';
import { TaskError } from '@backline/contracts';
import { callProvider, elevenLabsFault, providerError, readJson } from '@backline/providers';
import { z } from 'zod';
import { type Delivery, findVoice, type SpeechProvider, type Voice } from './speech-provider.ts';

/** Lower stability gives a livelier read. Speed stays inside the 0.7 to 1.2 that the service takes. */
const VOICE_SETTINGS: Record<Delivery, { stability: number; speed: number }> = {
  friendly: { stability: 0.5, speed: 1 },
  energetic: { stability: 0.35, speed: 1.05 },
  professional: { stability: 0.65, speed: 1 },
  calm: { stability: 0.75, speed: 0.95 },
  urgent: { stability: 0.4, speed: 1.08 },
  playful: { stability: 0.35, speed: 1 },
  luxurious: { stability: 0.7, speed: 0.95 },
  dramatic: { stability: 0.4, speed: 0.95 },
  legal: { stability: 0.85, speed: 1 },
};

const VOICE_ID = /^[A-Za-z0-9]{20}$/;
const MAX_VOICE_PAGES = 20;

const voicePage = z.object({
  voices: z.array(
    z.object({
      voice_id: z.string(),
      name: z.string().nullish(),
      description: z.string().nullish(),
      labels: z.object({ gender: z.string().nullish() }).nullish(),
      /** Has the status `copied` if the voice was added from the library. */
      sharing: z.object({ status: z.string().nullish() }).nullish().catch(undefined),
    }),
  ),
  has_more: z.boolean().nullish(),
  next_page_token: z.string().nullish(),
});

export function elevenLabs(settings: RemoteSpeech): SpeechProvider {
  const headers = { 'xi-api-key': settings.apiKey ?? '' };

  async function voices(signal: AbortSignal): Promise<Voice[]> {
    // The free plan may list voices from the library, but not speak in them, so they come last.
    const [own, fromLibrary]: [Voice[], Voice[]] = [[], []];
    const query = new URLSearchParams({ page_size: '100' });
    for (let pages = 0; pages < MAX_VOICE_PAGES; pages++) {
      const body = await callProvider(
        settings,
        { path: `/v2/voices?${query}`, headers },
        elevenLabsFault,
        signal,
      );
      const page = readJson(body, voicePage);
      if (!page)
        throw providerError(settings, { kind: 'passing', detail: 'its reply was not a list of voices' });
      for (const { voice_id: id, name, description, labels, sharing } of page.voices) {
        // Library voices are named like "Ada - Warm and clear".
        const [short = id, tagline = ''] = (name ?? id).split(' - ');
        (sharing?.status === 'copied' ? fromLibrary : own).push({
          id,
          name: short,
          description: description ?? tagline,
          gender: labels?.gender?.toLowerCase(),
          needsPaidPlan: sharing?.status === 'copied' || undefined,
        });
      }
      if (!page.has_more || !page.next_page_token) break;
      query.set('next_page_token', page.next_page_token);
    }
    return [...own, ...fromLibrary];
  }

  return {
    name: settings.name,
    model: settings.model,
    wordsPerSecond: 2.6,
    voices,

    // No voice id is built in, because accounts do not share a set of default voices.
    async chooseVoice(wanted = settings.defaultVoice, signal) {
      // An id needs no listing, which a restricted key may not be allowed.
      if (wanted && VOICE_ID.test(wanted)) return wanted;
      const available = await voices(signal);
      if (!available[0])
        throw new TaskError(
          'The elevenlabs account has no voices. Design one at ElevenLabs or, on a paid plan, add one from its library.',
        );
      return wanted ? findVoice(settings.name, available, wanted) : available[0].id;
    },

    async speak({ text, voice, delivery }, { signal }) {
      // The best format that every plan may use.
      const path = `/v1/text-to-speech/${encodeURIComponent(voice)}?output_format=mp3_44100_128`;
      const { stability, speed } = VOICE_SETTINGS[delivery];
      // Version 3 has only three levels.
      const level = settings.model.startsWith('eleven_v3') ? Math.round(stability * 2) / 2 : stability;
      const body = { text, model_id: settings.model, voice_settings: { stability: level, speed } };
      return { audio: await callProvider(settings, { path, headers, body }, elevenLabsFault, signal) };
    },
  };
}

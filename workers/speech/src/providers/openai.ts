import type { RemoteSpeech } from '@backline/config';
import { TaskError } from '@backline/contracts';
import { bearer, callProvider, openAiFault, readJson } from '@backline/providers';
import { z } from 'zod';
import { directionOf, type SpeechProvider } from './speech-provider.ts';

const STOCK_VOICES = ['alloy', 'ash', 'coral', 'echo', 'fable', 'nova', 'onyx', 'sage', 'shimmer'];
const MAX_CHARACTERS = 4096;

const voiceList = z.object({
  voices: z.array(z.union([z.string(), z.object({ id: z.string() }).transform(({ id }) => id)])),
});

/** Any server that takes OpenAI's `/audio/speech` request, such as Kokoro-FastAPI or speaches. */
export function openAiSpeech(settings: RemoteSpeech): SpeechProvider {
  const headers = bearer(settings.apiKey);
  return {
    name: settings.name,
    model: settings.model,
    wordsPerSecond: 2.6,

    async voices(signal) {
      // Local servers list their voices. OpenAI's API has no such route, and those names are widely copied.
      const listed = await callProvider(
        settings,
        { path: '/audio/voices', headers },
        openAiFault,
        signal,
      ).then(
        (body) => readJson(body, voiceList)?.voices,
        () => undefined,
      );
      const description = listed ? '' : "one of OpenAI's names; the server gave no list";
      return (listed ?? STOCK_VOICES).map((id) => ({ id, name: id, description }));
    },

    // Only the server knows which names it takes.
    chooseVoice: async (wanted = settings.defaultVoice ?? 'alloy') => wanted,

    async speak({ text, voice, ...how }, { signal }) {
      if (text.length > MAX_CHARACTERS) {
        throw new TaskError(
          `openai reads at most ${MAX_CHARACTERS} characters, and got ${text.length}. Shorten the text.`,
        );
      }
      const instructions = settings.model.startsWith('tts-1') ? undefined : directionOf(how);
      const body = { model: settings.model, input: text, voice, instructions, response_format: 'wav' };
      return {
        audio: await callProvider(settings, { path: '/audio/speech', headers, body }, openAiFault, signal),
      };
    },
  };
}

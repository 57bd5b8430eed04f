import { tmpdir } from 'node:os';
import type { Config, RemoteSpeech } from '@backline/config';
import { TaskError, TransientError } from '@backline/contracts';
import { ModelStore } from '@backline/models';
import { type Billing, callProvider, type Trial } from '@backline/providers';
import { geminiFault } from './providers/gemini.ts';
import { speechProvider } from './providers/index.ts';
import type { SpeechProvider } from './providers/speech-provider.ts';

export function speechTrials({ speech, models }: Pick<Config, 'speech' | 'models'>): Trial[] {
  return speech.flatMap((settings) =>
    'baseUrl' in settings
      ? {
          work: 'speech',
          provider: settings.name,
          run: (billing) => trySpeech(settings, speechProvider(settings, new ModelStore(models)), billing),
        }
      : [],
  );
}

async function trySpeech(
  settings: RemoteSpeech,
  provider: SpeechProvider,
  billing: Billing,
): Promise<string> {
  const { signal } = billing;
  const voice = await provider.chooseVoice(undefined, signal);
  if (settings.name === 'gemini') {
    const path = `/v1beta/models/${encodeURIComponent(settings.model)}`;
    await callProvider(
      settings,
      { path, headers: { 'x-goog-api-key': settings.apiKey ?? '' } },
      geminiFault,
      signal,
    );
    return `the key works, and ${settings.model} exists`;
  }
  if (settings.name === 'elevenlabs') {
    const listed = await provider.voices(signal).catch((error: unknown) => {
      if (error instanceof TaskError && !(error instanceof TransientError)) return [];
      throw error;
    });
    const chosen = listed.find(({ id }) => id === voice);
    if (chosen && !chosen.needsPaidPlan) return `the key works, and ${chosen.name} will read`;
  }
  // Only speaking shows whether this voice may be used.
  await provider.speak(
    { text: 'Hi.', voice, delivery: 'friendly' },
    { ...billing, scratch: tmpdir(), report: async () => {} },
  );
  return `${settings.model} speaks as ${voice}`;
}

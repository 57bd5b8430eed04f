import type { SpeechSettings } from '@backline/config';
import type { ModelStore } from '@backline/models';
import { elevenLabs } from './elevenlabs.ts';
import { flite } from './flite.ts';
import { gemini } from './gemini.ts';
import { kokoro } from './kokoro.ts';
import { openAiSpeech } from './openai.ts';
import type { SpeechProvider } from './speech-provider.ts';

export function speechProvider(settings: SpeechSettings, models: ModelStore): SpeechProvider {
  switch (settings.name) {
    case 'offline':
      return flite;
    case 'local':
      return kokoro(settings, models);
    case 'elevenlabs':
      return elevenLabs(settings);
    case 'gemini':
      return gemini(settings);
    case 'openai':
      return openAiSpeech(settings);
  }
}

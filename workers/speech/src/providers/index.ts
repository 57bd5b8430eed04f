import type { SpeechSettings } from '@backline/config';
import { elevenLabs } from './elevenlabs.ts';
import { flite } from './flite.ts';
import { gemini } from './gemini.ts';
import { openAiSpeech } from './openai.ts';
import type { SpeechProvider } from './speech-provider.ts';

export function speechProvider(settings: SpeechSettings): SpeechProvider {
  switch (settings.name) {
    case 'offline':
      return flite;
    case 'elevenlabs':
      return elevenLabs(settings);
    case 'gemini':
      return gemini(settings);
    case 'openai':
      return openAiSpeech(settings);
  }
}

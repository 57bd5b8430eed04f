import { type RemoteSpeech, type SpeechSettings, speechPrice } from '@backline/config';
import type { ModelStore } from '@backline/models';
import { billed } from '@backline/providers';
import { elevenLabs } from './elevenlabs.ts';
import { flite } from './flite.ts';
import { gemini } from './gemini.ts';
import { kokoro } from './kokoro.ts';
import { openAiSpeech } from './openai.ts';
import type { SpeechProvider } from './speech-provider.ts';

const REMOTE = { elevenlabs: elevenLabs, gemini, openai: openAiSpeech };

export function speechProvider(settings: SpeechSettings, models: ModelStore): SpeechProvider {
  if (settings.name === 'offline') return flite;
  return settings.name === 'local' ? kokoro(settings, models) : withBilling(settings);
}

function withBilling(settings: RemoteSpeech): SpeechProvider {
  const provider = REMOTE[settings.name](settings);
  return {
    ...provider,
    speak(passage, context) {
      const cost = {
        provider: settings.name,
        item: 'speech',
        dollars: speechPrice(settings, passage.text.length),
      };
      return billed(context, cost, () => provider.speak(passage, context));
    },
  };
}

import type { Chain } from '@backline/config';
import {
  type castVoice,
  type StepContext,
  type StepInput,
  type StepOutput,
  TaskError,
  TransientError,
  type VoiceWish,
} from '@backline/contracts';
import { withFallback } from '@backline/providers';
import type { SpeechProvider } from './providers/speech-provider.ts';

export async function cast(
  providers: Chain<SpeechProvider>,
  { voice: wanted, wish, passages }: StepInput<typeof castVoice>,
  context: StepContext,
): Promise<StepOutput<typeof castVoice>> {
  const { provider, voice, wordsPerSecond, warnings } = await withFallback(
    providers,
    context,
    async (candidate) => {
      for (const { field, text, language } of passages) {
        const objection = candidate.objectTo?.(text, language);
        if (objection) throw new TaskError(`${field}: ${objection}`);
      }
      // A voice's name means something only to the provider that it was chosen from.
      const named = candidate === providers[0] ? wanted : undefined;
      const wished = wish && (await grant(candidate, wish, context.signal));
      const chosen = wished ?? (await candidate.chooseVoice(named, context.signal));
      const unmet = `Found no ${candidate.name} voice for the ${wish?.whose ?? 'DJ'}, so the default reads. Set voice to choose another.`;
      return {
        voice: chosen,
        wordsPerSecond: candidate.wordsPerSecond,
        warnings: wish && !wished ? [unmet] : [],
      };
    },
  );
  return { casting: { provider, voice }, wordsPerSecond, warnings };
}

async function grant(
  provider: SpeechProvider,
  { byProvider, gender }: VoiceWish,
  signal: AbortSignal,
): Promise<string | undefined> {
  const voices = await provider.voices(signal).catch((error: unknown) => {
    // A restricted key may speak without being allowed to list voices.
    if (error instanceof TaskError && !(error instanceof TransientError)) return [];
    throw error;
  });
  const stock = voices.find(({ id }) => id === byProvider[provider.name]);
  return (stock ?? voices.find((voice) => voice.gender === gender))?.id;
}

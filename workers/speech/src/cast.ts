import type { Chain } from '@backline/config';
import {
  type castVoice,
  type StepContext,
  type StepInput,
  type StepOutput,
  TaskError,
} from '@backline/contracts';
import { withFallback } from '@backline/providers';
import type { SpeechProvider } from './providers/speech-provider.ts';

export async function cast(
  providers: Chain<SpeechProvider>,
  { voice: wanted, passages }: StepInput<typeof castVoice>,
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
      const chosen = await candidate.chooseVoice(
        candidate === providers[0] ? wanted : undefined,
        context.signal,
      );
      return { voice: chosen, wordsPerSecond: candidate.wordsPerSecond };
    },
  );
  return { casting: { provider, voice }, wordsPerSecond, warnings };
}

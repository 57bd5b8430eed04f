import type { Chain } from '@backline/config';
import {
  type StepContext,
  type StepInput,
  type StepOutput,
  type speak,
  type Take,
  TaskError,
  TransientError,
} from '@backline/contracts';
import { type Ffmpeg, NotAudioError } from '@backline/media';
import { withFallback } from '@backline/providers';
import { countWords } from '@backline/spoken';
import type { SpeechProvider } from './providers/speech-provider.ts';
import { makeTake } from './takes.ts';

/** No voice is this fast, so audio that implies it has probably lost words. */
const IMPLAUSIBLE_WORDS_PER_SECOND = 7;

export function readAloud(
  providers: Chain<SpeechProvider>,
  ffmpeg: Ffmpeg,
  { text, language, casting, delivery, manner }: StepInput<typeof speak>,
  context: StepContext,
): Promise<StepOutput<typeof speak>> {
  // Providers that already failed at the casting are not asked again.
  const castAt = Math.max(
    0,
    providers.findIndex(({ name }) => name === casting.provider),
  );
  const [first = providers[0], ...rest] = providers.slice(castAt);

  return withFallback([first, ...rest], context, async (provider) => {
    const objection = provider.objectTo?.(text, language);
    if (objection) throw new TaskError(`script: ${objection}`);
    const voice =
      provider.name === casting.provider
        ? casting.voice
        : await provider.chooseVoice(undefined, context.signal);
    const audio = await provider.speak({ text, voice, delivery, manner }, context);
    const { take } = await makeTake(ffmpeg, audio, context).catch((error: unknown) => {
      if (!(error instanceof NotAudioError)) throw error;
      throw new TransientError(`${provider.name} answered, but not with usable audio: ${error.message}.`);
    });
    return { take, voice, warnings: suspicions(provider, text, take) };
  });
}

function suspicions({ name }: SpeechProvider, text: string, { phrases }: Take): string[] {
  const words = countWords(text);
  const seconds = (phrases.at(-1)?.end ?? 0) - (phrases[0]?.start ?? 0);
  if (words / seconds < IMPLAUSIBLE_WORDS_PER_SECOND) return [];
  return [
    `${name} gave only ${seconds.toFixed(1)} s of speech for ${words} words. Listen for missing words.`,
  ];
}

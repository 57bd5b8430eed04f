import type { Chain } from '@backline/config';
import {
  type StepContext,
  type StepInput,
  type StepOutput,
  type speak,
  TaskError,
  TransientError,
} from '@backline/contracts';
import { type Ffmpeg, isTruncated, NotAudioError } from '@backline/media';
import { withFallback } from '@backline/providers';
import { isEnglish } from '@backline/spoken';
import { respellIpa } from './phonemes/ipa.ts';
import { flite } from './providers/flite.ts';
import type { SpeechProvider } from './providers/speech-provider.ts';
import { decodeVoice, storeTake } from './takes/make-take.ts';

type Request = StepInput<typeof speak>;

export function readAloud(
  providers: Chain<SpeechProvider>,
  ffmpeg: Ffmpeg,
  request: Request,
  context: StepContext,
): Promise<StepOutput<typeof speak>> {
  return withFallback(chainFrom(request.casting.provider, providers), context, (provider) =>
    readWith(provider, ffmpeg, request, context),
  );
}

/** Providers that already failed are not asked again. The offline voice may be cast without being listed. */
export function chainFrom(name: string, providers: Chain<SpeechProvider>): Chain<SpeechProvider> {
  const index = providers.findIndex((provider) => provider.name === name);
  if (index < 0 && name === flite.name) return [flite];
  const [first = providers[0], ...rest] = providers.slice(Math.max(0, index));
  return [first, ...rest];
}

export async function readWith(
  provider: SpeechProvider,
  ffmpeg: Ffmpeg,
  { language, casting, ...passage }: Request,
  context: StepContext,
): Promise<StepOutput<typeof speak>> {
  const text = textFor(provider, passage.text, language);
  const objection = provider.objectTo?.(text, language);
  if (objection) throw new TaskError(`script: ${objection}`);
  const voice =
    provider.name === casting.provider
      ? casting.voice
      : await provider.chooseVoice(undefined, context.signal, language);
  const { audio, unknownWords } = await provider.speak({ ...passage, text, voice }, context);
  const recording = await decodeVoice(ffmpeg, audio, context).catch((error: unknown) => {
    if (!(error instanceof NotAudioError)) throw error;
    throw new TransientError(`${provider.name} answered, but not with usable audio: ${error.message}.`);
  });
  return {
    take: await storeTake(recording, context),
    voice,
    unknownWords,
    isTruncated: isTruncated(audio),
    provider: provider.name,
    model: provider.model,
    warnings: [],
  };
}

export function textFor(provider: SpeechProvider, text: string, language: string): string {
  return provider.readsIpa || !isEnglish(language) ? text : respellIpa(text);
}

import { type Config, mapChain } from '@backline/config';
import {
  castVoice,
  checkRead,
  handleStep,
  importRead,
  listenToAd,
  retakeRead,
  type StepHandler,
  speak,
} from '@backline/contracts';
import type { Ffmpeg } from '@backline/media';
import { ModelStore } from '@backline/models';
import { describeProvider } from '@backline/providers';
import { cast } from './cast.ts';
import { checkLines } from './listening/check-read.ts';
import { listenToMix } from './listening/listen-to-ad.ts';
import { Listener } from './listening/listener.ts';
import { flite, isFliteVoice } from './providers/flite.ts';
import { speechProvider } from './providers/index.ts';
import type { SpeechProvider, Voice } from './providers/speech-provider.ts';
import { readAloud } from './read-aloud.ts';
import { retake } from './retake.ts';
import { importRecording } from './takes/import-recording.ts';

export { sampleVoice } from './sample-voice.ts';
export { speechTrials } from './trials.ts';

export function firstProvider({ speech, models }: Pick<Config, 'speech' | 'models'>): SpeechProvider {
  return speechProvider(speech[0], new ModelStore(models));
}

export async function listVoices(
  config: Pick<Config, 'speech' | 'models'>,
  signal: AbortSignal,
): Promise<{ provider: string; voices: Voice[] }> {
  const provider = firstProvider(config);
  return { provider: provider.name, voices: await provider.voices(signal) };
}

/** The provider that would read in this voice. Flite's voices work beside the local ones. */
function providerFor(config: Pick<Config, 'speech' | 'models'>, voice: string | undefined): SpeechProvider {
  return config.speech[0].name === 'local' && isFliteVoice(voice) ? flite : firstProvider(config);
}

/** @throws TaskError if there is no such voice. */
export function checkVoice(
  config: Pick<Config, 'speech' | 'models'>,
  voice: string | undefined,
  signal: AbortSignal,
): Promise<string> {
  return providerFor(config, voice).chooseVoice(voice, signal);
}

export function paceOf(
  config: Pick<Config, 'speech' | 'models'>,
  voice?: string,
): { wordsPerSecond: number; isPaced: boolean } {
  const { wordsPerSecond, maxWordsPerMinute } = providerFor(config, voice);
  return { wordsPerSecond, isPaced: maxWordsPerMinute !== undefined };
}

export function speechSteps(
  config: Pick<Config, 'speech' | 'limits' | 'listen' | 'models'>,
  ffmpeg: Ffmpeg,
): StepHandler[] {
  const store = new ModelStore(config.models);
  const providers = mapChain(config.speech, (settings) => speechProvider(settings, store));
  const listener = new Listener(config, store);
  const [first] = config.speech;
  const isDefault = first.name === 'local' && !first.isChosen;
  const speaking = {
    variant: describeProvider(providers[0]),
    // An ad that the offline voice read keeps it, and with it the script that was sized to its pace.
    alsoReuses: first.name === 'local' ? [describeProvider(flite)] : [],
    limits: config.limits.speech,
  };
  const listening = { variant: listener.variant };
  return [
    handleStep(castVoice, (wishes, context) => cast(providers, isDefault, wishes, context), speaking),
    handleStep(speak, (passage, context) => readAloud(providers, ffmpeg, passage, context), speaking),
    handleStep(checkRead, ({ lines }, context) => checkLines(lines, listener, context), listening),
    handleStep(
      retakeRead,
      (order, context) => retake({ providers, ffmpeg, listener }, order, context),
      speaking,
    ),
    handleStep(listenToAd, (order, context) => listenToMix(ffmpeg, listener, order, context), listening),
    handleStep(
      importRead,
      async ({ file }, context) => ({
        ...(await importRecording(ffmpeg, file, context)),
        provider: 'upload',
      }),
      { variant: 'cleaned' },
    ),
  ];
}

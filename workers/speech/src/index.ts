import { type Config, mapChain } from '@backline/config';
import { castVoice, handleStep, importRead, type StepHandler, speak } from '@backline/contracts';
import type { Ffmpeg } from '@backline/media';
import { describeProvider } from '@backline/providers';
import { cast } from './cast.ts';
import { speechProvider } from './providers/index.ts';
import type { Voice } from './providers/speech-provider.ts';
import { readAloud } from './read-aloud.ts';
import { importRecording } from './takes.ts';

export async function listVoices(
  { speech }: Pick<Config, 'speech'>,
  signal: AbortSignal,
): Promise<{ provider: string; voices: Voice[] }> {
  const provider = speechProvider(speech[0]);
  return { provider: provider.name, voices: await provider.voices(signal) };
}

export function speechSteps(
  { speech, limits }: Pick<Config, 'speech' | 'limits'>,
  ffmpeg: Ffmpeg,
): StepHandler[] {
  const providers = mapChain(speech, speechProvider);
  const options = { variant: describeProvider(providers[0]), limits: limits.speech };
  return [
    handleStep(castVoice, (wishes, context) => cast(providers, wishes, context), options),
    handleStep(speak, (passage, context) => readAloud(providers, ffmpeg, passage, context), options),
    handleStep(importRead, async ({ file }, context) => ({
      ...(await importRecording(ffmpeg, file, context)),
      provider: 'upload',
    })),
  ];
}

import type { Config, MusicSettings, OfflineProvider, SunoSettings } from '@backline/config';
import type { Trial } from '@backline/providers';
import { aceStep, checkAceStep } from './ace-step.ts';
import { checkElevenLabsMusic, elevenLabsMusic } from './elevenlabs.ts';
import type { MusicProvider } from './music-provider.ts';
import { type Gateway, suno } from './suno.ts';
import { sunoapi } from './sunoapi.ts';
import { ttapi } from './ttapi.ts';

export type RemoteMusic = Exclude<MusicSettings, OfflineProvider>;

function gatewayOf(settings: SunoSettings): Gateway {
  return settings.gateway === 'ttapi' ? ttapi(settings) : sunoapi(settings);
}

export function musicProvider(settings: RemoteMusic): MusicProvider {
  if (settings.name === 'suno') return suno(settings, gatewayOf(settings));
  return settings.name === 'elevenlabs' ? elevenLabsMusic(settings) : aceStep(settings);
}

export function musicTrials({ music }: Pick<Config, 'music'>): Trial[] {
  function check(settings: RemoteMusic, signal: AbortSignal): Promise<string> {
    if (settings.name === 'suno') return gatewayOf(settings).check(signal);
    return settings.name === 'elevenlabs'
      ? checkElevenLabsMusic(settings, signal)
      : checkAceStep(settings, signal);
  }
  return music.flatMap((settings) =>
    settings.name === 'offline'
      ? []
      : { work: 'music', provider: settings.name, run: ({ signal }) => check(settings, signal) },
  );
}

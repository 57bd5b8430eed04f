import type { MusicSettings, OfflineProvider } from '@backline/config';
import { elevenLabsMusic } from './elevenlabs.ts';
import type { MusicProvider } from './music-provider.ts';
import { suno } from './suno.ts';
import { sunoapi } from './sunoapi.ts';
import { ttapi } from './ttapi.ts';

export type RemoteMusic = Exclude<MusicSettings, OfflineProvider>;

export function musicProvider(settings: RemoteMusic): MusicProvider {
  if (settings.name === 'elevenlabs') return elevenLabsMusic(settings);
  return suno(settings, settings.gateway === 'ttapi' ? ttapi(settings) : sunoapi(settings));
}

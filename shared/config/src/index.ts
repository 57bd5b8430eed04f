export type { CatalogueAccess, SpotifyAccess } from './catalogues.ts';
export * from './child-environment.ts';
export * from './config.ts';
export * from './config-error.ts';
export * from './data-folder.ts';
export * from './file-problem.ts';
export * from './installation.ts';
export type { Issuer } from './issuers.ts';
export * from './lock-file.ts';
export * from './logger.ts';
export * from './loopback.ts';
export type { ModelSettings } from './models.ts';
export * from './paid-providers.ts';

export { clipLengthFor, clipPrice, musicPrice, speechPrice } from './prices.ts';
export {
  type Chain,
  type LocalSpeech,
  mapChain,
  type OfflineProvider,
  type RemoteProvider,
  type RemoteSpeech,
  type RemoteText,
  type SpeechSettings,
} from './providers.ts';
export * from './redact.ts';
export * from './replace-file.ts';
export * from './secret-files.ts';
export * from './sync-to-disk.ts';
export { MAX_CREDITS, type Plan, type Tariff } from './tariff.ts';
export * from './text-file.ts';
export { dayIn } from './time-zone.ts';
export * from './writable-folder.ts';

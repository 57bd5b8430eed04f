import { ConfigError } from './config-error.ts';
import type { Priced, PriceTable } from './price-table.ts';
import {
  type Chain,
  mapChain,
  type OfflineProvider,
  openAiAccess,
  type RemoteProvider,
  requiredKey,
  timeoutMs,
} from './providers.ts';
import type { Variables } from './variables.ts';

/** How work is followed that costs too much to order twice. */
export interface JobSettings {
  pollMs: number;
  /** How long a job may take before its task fails. */
  jobMs: number;
  /** Whether an order whose fate is unknown may be placed again. */
  resubmit: boolean;
}

export type PaidProvider<Name extends string = string> = RemoteProvider<Name> & JobSettings & Priced;

export type SunoSettings = PaidProvider<'suno'> & { gateway: 'ttapi' | 'sunoapi' };
export type MusicSettings =
  SunoSettings | PaidProvider<'elevenlabs'> | PaidProvider<'ace-step'> | OfflineProvider;

/** `model` draws from a prompt, and `editModel` from a prompt and reference images. */
export type FalSettings = PaidProvider<'fal'> & {
  editModel: string;
  clipModel: string;
  clipLengths: number[];
  clipSecondPrice: number;
};
export type PictureSettings = FalSettings | PaidProvider<'openai'> | OfflineProvider;

/** `model` is Kling's version. */
export type PiApiSettings = PaidProvider<'piapi'> & {
  mode: string;
  uploadUrl: string;
  clipLengths: number[];
  clipSecondPrice: number;
};
export type ClipSettings = FalSettings | PiApiSettings | OfflineProvider;

export interface Limits {
  concurrency?: number;
  rate?: { runs: number; perMs: number };
}

const SUNO_GATEWAYS = {
  ttapi: { baseUrl: 'https://api.ttapi.io', model: 'chirp-v6' },
  sunoapi: { baseUrl: 'https://api.sunoapi.org', model: 'V6' },
};

export function jobSettings(env: Variables): JobSettings {
  return {
    pollMs: env.BACKLINE_POLL_SECONDS * 1000,
    jobMs: env.BACKLINE_JOB_SECONDS * 1000,
    resubmit: env.BACKLINE_RESUBMIT,
  };
}

/** An ElevenLabs key alone does not select music, which its free plan refuses. */
export function musicProviders(env: Variables, priceOf: PriceTable): Chain<MusicSettings> {
  const [first = env.SUNO_API_KEY ? 'suno' : env.ACE_STEP_BASE_URL ? 'ace-step' : 'offline', ...rest] =
    env.BACKLINE_MUSIC ?? [];
  const common = { ...jobSettings(env), timeoutMs: timeoutMs(env) };
  return mapChain([first, ...rest], (name): MusicSettings => {
    if (name === 'offline') return { name };
    if (name === 'ace-step') {
      const { ACE_STEP_BASE_URL: baseUrl, ACE_STEP_API_KEY: apiKey, ACE_STEP_MODEL: model = '' } = env;
      if (!baseUrl)
        throw new ConfigError('BACKLINE_MUSIC lists ace-step. Set ACE_STEP_BASE_URL to its server.');
      const price = priceOf('ace-step.song', { apiKey });
      const resubmit = common.resubmit || price === 0;
      return { name, ...common, baseUrl, apiKey, keyVariable: 'ACE_STEP_API_KEY', model, price, resubmit };
    }
    if (name === 'elevenlabs') {
      const access = requiredKey(env, 'ELEVENLABS_API_KEY', 'BACKLINE_MUSIC');
      // The whole song is made within one request.
      return {
        name,
        ...common,
        ...access,
        baseUrl: env.ELEVENLABS_BASE_URL,
        model: env.ELEVENLABS_MUSIC_MODEL,
        price: priceOf('elevenlabs.songMinute', access),
        timeoutMs: common.jobMs,
      };
    }
    const gateway = env.SUNO_GATEWAY;
    const { baseUrl, model } = SUNO_GATEWAYS[gateway];
    const access = requiredKey(env, 'SUNO_API_KEY', 'BACKLINE_MUSIC');
    return {
      name,
      ...common,
      ...access,
      gateway,
      baseUrl: env.SUNO_BASE_URL ?? baseUrl,
      model: env.SUNO_MODEL ?? model,
      price: priceOf('suno.song', access),
    };
  });
}

export function pictureProviders(env: Variables, priceOf: PriceTable): Chain<PictureSettings> {
  const [first = env.FAL_KEY ? 'fal' : 'offline', ...rest] = env.BACKLINE_PICTURE ?? [];
  const common = { ...jobSettings(env), timeoutMs: timeoutMs(env) };
  return mapChain([first, ...rest], (name): PictureSettings => {
    if (name === 'offline') return { name };
    if (name === 'openai') {
      const access = openAiAccess(env, 'BACKLINE_PICTURE');
      return {
        name,
        ...common,
        ...access,
        model: env.OPENAI_IMAGE_MODEL,
        price: priceOf('openai.image', access),
      };
    }
    return falSettings(env, priceOf, 'BACKLINE_PICTURE');
  });
}

/** Unless they are listed, clips come from whoever makes the pictures. OpenAI makes none, so its stills are moved over. */
export function clipProviders(
  env: Variables,
  priceOf: PriceTable,
  pictures: Chain<PictureSettings>,
): Chain<ClipSettings> {
  const [first, ...rest] = env.BACKLINE_CLIP ?? [];
  if (!first)
    return mapChain(pictures, (painter) => (painter.name === 'fal' ? painter : { name: 'offline' }));
  return mapChain([first, ...rest], (name): ClipSettings => {
    if (name === 'offline') return { name };
    if (name === 'fal') return falSettings(env, priceOf, 'BACKLINE_CLIP');
    const access = requiredKey(env, 'PIAPI_KEY', 'BACKLINE_CLIP');
    const price = priceOf('piapi.clipSecond', access);
    return {
      name,
      ...jobSettings(env),
      ...access,
      timeoutMs: timeoutMs(env),
      baseUrl: env.PIAPI_BASE_URL,
      uploadUrl: env.PIAPI_UPLOAD_URL,
      model: env.PIAPI_KLING_VERSION,
      mode: env.PIAPI_KLING_MODE,
      clipLengths: [5, 10],
      price,
      clipSecondPrice: price,
    };
  });
}

function falSettings(env: Variables, priceOf: PriceTable, chosenBy: string): FalSettings {
  const access = requiredKey(env, 'FAL_KEY', chosenBy);
  return {
    name: 'fal',
    ...jobSettings(env),
    ...access,
    timeoutMs: timeoutMs(env),
    baseUrl: env.FAL_BASE_URL,
    model: env.FAL_IMAGE_MODEL,
    editModel: env.FAL_EDIT_MODEL,
    clipModel: env.FAL_CLIP_MODEL,
    clipLengths: /kling-video\/v3\//.test(env.FAL_CLIP_MODEL) ? wholeSeconds(3, 15) : [5, 10],
    price: priceOf('fal.image', access),
    clipSecondPrice: priceOf('fal.clipSecond', access),
  };
}

/** The lengths of clip that a provider offers. A move over a still can be any length. */
export function clipLengthsOf(provider: ClipSettings): number[] {
  return provider.name === 'offline' ? wholeSeconds(2, 10) : provider.clipLengths;
}

function wholeSeconds(from: number, to: number): number[] {
  return Array.from({ length: to - from + 1 }, (_, index) => from + index);
}

/** Of the providers' smallest plans. A poll counts as a run. */
const PROVIDER_LIMITS: Record<string, { concurrency?: number; perMinute?: number }> = {
  suno: { perMinute: 60 },
  elevenlabs: { concurrency: 2 },
  fal: { concurrency: 8 },
  openai: { concurrency: 4 },
};

export function limitsOf(
  { name = '' }: { name?: string },
  concurrency?: number,
  perMinute = PROVIDER_LIMITS[name]?.perMinute,
): Limits {
  // In windows of ten seconds, as Suno counts, unless that would be less than one run.
  const windows = perMinute && perMinute >= 6 ? 6 : 1;
  return {
    concurrency: concurrency ? Math.floor(concurrency) : PROVIDER_LIMITS[name]?.concurrency,
    rate: perMinute ? { runs: Math.floor(perMinute / windows), perMs: 60_000 / windows } : undefined,
  };
}

import { ConfigError } from './config-error.ts';
import type { Priced, PriceTable } from './price-table.ts';
import type { Variables } from './variables.ts';

export interface RemoteProvider<Name extends string> {
  name: Name;
  baseUrl: string;
  /** Absent for a local server that wants none. */
  apiKey: string | undefined;
  /** The variable that holds the key, so that an error can name it. */
  keyVariable: string;
  model: string;
  timeoutMs: number;
}

export interface RemoteSpeech extends RemoteProvider<'elevenlabs' | 'gemini' | 'openai'>, Priced {
  defaultVoice: string | undefined;
}

export interface OfflineProvider {
  name: 'offline';
}

export interface LocalSpeech {
  name: 'local';
  /** Whether the operator named it. If not, the offline voice stands in where it cannot run. */
  isChosen: boolean;
}

export interface RemoteText extends RemoteProvider<'openai' | 'gemini'>, Priced {
  modelVariable: string;
}

export type TextSettings = RemoteText | OfflineProvider;
export type SpeechSettings = RemoteSpeech | LocalSpeech | OfflineProvider;

/** The provider in use, then the fallbacks that the operator listed. */
export type Chain<Provider> = readonly [Provider, ...Provider[]];

export function mapChain<From, To>([first, ...rest]: Chain<From>, convert: (from: From) => To): Chain<To> {
  return [convert(first), ...rest.map(convert)];
}

const OPENAI_URL = 'https://api.openai.com/v1';

export function textProviders(env: Variables, priceOf: PriceTable): Chain<TextSettings> {
  const [first = env.OPENAI_API_KEY ? 'openai' : 'offline', ...rest] = env.BACKLINE_TEXT ?? [];
  return mapChain([first, ...rest], (name): TextSettings => {
    if (name === 'offline') return { name };
    const access =
      name === 'gemini'
        ? {
            ...requiredKey(env, 'GEMINI_API_KEY', 'BACKLINE_TEXT'),
            baseUrl: `${env.GEMINI_BASE_URL}/v1beta/openai`,
          }
        : openAiAccess(env, 'BACKLINE_TEXT');
    const modelVariable = name === 'gemini' ? 'GEMINI_MODEL' : 'OPENAI_MODEL';
    const price = priceOf(`${name}.text`, access);
    return { name, ...access, price, model: env[modelVariable], modelVariable, timeoutMs: timeoutMs(env) };
  });
}

export function speechProviders(env: Variables, priceOf: PriceTable): Chain<SpeechSettings> {
  const [first = speechSelectedByKey(env), ...rest] = env.BACKLINE_SPEECH ?? [];
  return mapChain([first, ...rest], (name): SpeechSettings => {
    if (name === 'offline') return { name };
    if (name === 'local') return { name, isChosen: env.BACKLINE_SPEECH !== undefined };
    const settings = remoteSpeech(env, name);
    return { ...settings, price: priceOf(`${name}.thousandCharacters`, settings) };
  });
}

function speechSelectedByKey(env: Variables): SpeechSettings['name'] {
  if (env.ELEVENLABS_API_KEY) return 'elevenlabs';
  if (env.GEMINI_API_KEY) return 'gemini';
  if (env.OPENAI_SPEECH_API_KEY || env.OPENAI_SPEECH_BASE_URL) return 'openai';
  return 'local';
}

function remoteSpeech(env: Variables, name: RemoteSpeech['name']): Omit<RemoteSpeech, 'price'> {
  switch (name) {
    case 'elevenlabs':
      return {
        name,
        ...requiredKey(env, 'ELEVENLABS_API_KEY', 'BACKLINE_SPEECH'),
        baseUrl: env.ELEVENLABS_BASE_URL,
        model: env.ELEVENLABS_MODEL,
        defaultVoice: env.ELEVENLABS_VOICE,
        timeoutMs: timeoutMs(env),
      };
    case 'gemini':
      return {
        name,
        ...requiredKey(env, 'GEMINI_API_KEY', 'BACKLINE_SPEECH'),
        baseUrl: env.GEMINI_BASE_URL,
        model: env.GEMINI_SPEECH_MODEL,
        defaultVoice: env.GEMINI_VOICE,
        timeoutMs: timeoutMs(env),
      };
    case 'openai':
      return {
        name,
        ...openAiSpeechAccess(env),
        model: env.OPENAI_SPEECH_MODEL,
        defaultVoice: env.OPENAI_SPEECH_VOICE,
        timeoutMs: timeoutMs(env),
      };
  }
}

type Access = Pick<RemoteProvider<string>, 'baseUrl' | 'apiKey' | 'keyVariable'>;

export function openAiAccess(env: Variables, chosenBy: string): Access {
  if (!env.OPENAI_API_KEY && !env.OPENAI_BASE_URL) {
    throw new ConfigError(
      `${chosenBy} lists openai. Set OPENAI_API_KEY, or OPENAI_BASE_URL for a server that needs no key.`,
    );
  }
  return {
    baseUrl: env.OPENAI_BASE_URL ?? OPENAI_URL,
    apiKey: env.OPENAI_API_KEY,
    keyVariable: 'OPENAI_API_KEY',
  };
}

/** A speech server with settings of its own is never sent the text model's key. */
function openAiSpeechAccess(env: Variables): Access {
  if (!env.OPENAI_SPEECH_API_KEY && !env.OPENAI_SPEECH_BASE_URL) return openAiAccess(env, 'BACKLINE_SPEECH');
  return {
    baseUrl: env.OPENAI_SPEECH_BASE_URL ?? OPENAI_URL,
    apiKey: env.OPENAI_SPEECH_API_KEY,
    keyVariable: 'OPENAI_SPEECH_API_KEY',
  };
}

export function requiredKey(
  env: Variables,
  keyVariable: 'ELEVENLABS_API_KEY' | 'GEMINI_API_KEY' | 'SUNO_API_KEY' | 'FAL_KEY' | 'PIAPI_KEY',
  chosenBy: string,
): Omit<Access, 'baseUrl'> {
  const apiKey = env[keyVariable];
  if (!apiKey) throw new ConfigError(`${chosenBy} lists a provider that needs a key. Set ${keyVariable}.`);
  return { apiKey, keyVariable };
}

export function timeoutMs(env: Variables): number {
  return Math.round(env.BACKLINE_PROVIDER_SECONDS * 1000);
}

import { readFileSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import dotenv from 'dotenv';
import { type Catalogues, cataloguesOf } from './catalogues.ts';
import { ConfigError } from './config-error.ts';
import { type Issuer, issuersOf } from './issuers.ts';
import { misspeltSettings, unreadLines } from './misspelt.ts';
import { type ModelSettings, modelSettings } from './models.ts';
import {
  type ClipSettings,
  clipProviders,
  type JobSettings,
  jobSettings,
  type Limits,
  limitsOf,
  type MusicSettings,
  musicProviders,
  type PictureSettings,
  pictureProviders,
} from './paid-providers.ts';
import { readPrices } from './price-table.ts';
import { type Prices, pricesOf } from './prices.ts';
import {
  type Chain,
  type SpeechSettings,
  speechProviders,
  type TextSettings,
  textProviders,
  timeoutMs,
} from './providers.ts';
import { type Redact, redactor } from './redact.ts';
import { readTariff, type Tariff, tariffWarnings } from './tariff.ts';
import { decodeText } from './text-file.ts';
import { type Variables, variables } from './variables.ts';

export interface S3Settings {
  bucket: string;
  region: string;
  endpoint: string | undefined;
  /** Where clients reach the server, if not at `endpoint`. The host is part of a URL's signature. */
  publicEndpoint: string | undefined;
  /** Absent when the SDK should find its own, from a profile or an instance role. */
  credentials: { accessKeyId: string; secretAccessKey: string; sessionToken?: string } | undefined;
}

export interface SpendCeilings {
  dailyDollars?: number;
  monthlyDollars?: number;
}

export interface Config {
  dataFolder: string;
  /** With less room than this on the data folder's disk, no task is accepted and no step begins. */
  minFreeBytes: number;
  publicUrl: string | undefined;
  serviceKeys: readonly string[];
  issuers: readonly Issuer[];
  /** Whether anyone with a valid ID token may have an account. */
  signup: boolean;
  /** Whether the settings call for a key from everyone, even on loopback. */
  needsKeys: boolean;
  /** For each user, in a minute. */
  rateLimits: { requests: number; tasks: number };
  billing: boolean;
  tariff: Tariff;
  /** The name by which payment mandates know this installation. */
  merchant: string;
  /** Where days begin and end, for an ad's dates and for ceilings on spend. */
  timeZone: string;
  /** The key that the command line presents to a server. */
  clientKey: string | undefined;
  /** Empty if the data folder's own is to be used. */
  webhookSecrets: readonly string[];
  webhookTimeoutMs: number;
  allowHosts: readonly string[];
  logLevel: Variables['BACKLINE_LOG_LEVEL'];
  mediaUrlSeconds: number;
  keepAliveMs: number;
  shutdownMs: number;
  maxTempo: { main: number; legal: number };
  /** How long a server waits at its start for a store that is not yet there. */
  storeWaitMs: number;
  databaseUrl: string | undefined;
  /** Past any pooler, for what needs a session of its own. */
  databaseDirectUrl: string | undefined;
  redisUrl: string | undefined;
  queuePrefix: string;
  s3: S3Settings | undefined;
  ffmpegPath: string | undefined;
  text: Chain<TextSettings>;
  speech: Chain<SpeechSettings>;
  /** Whether reads are transcribed and compared with their scripts. */
  listen: boolean;
  complianceNotes: boolean;
  maxSteps: number;
  models: ModelSettings;
  music: Chain<MusicSettings>;
  picture: Chain<PictureSettings>;
  clip: Chain<ClipSettings>;
  catalogues: Catalogues;
  limits: Record<'text' | 'speech' | 'music' | 'picture', Limits>;
  /** For one run of a step, and for a task since its client's last message. */
  deadlineMs: { step: number; task: number };
  /** The most tasks that may be waiting or working. */
  maxBacklog: { all: number; owner: number };
  /** Absent if tasks are kept for ever. */
  retentionDays: number | undefined;
  tracing: { endpoint: string; serviceName: string; share: number } | undefined;
  prices: Prices;
  /** On what the whole installation spends at providers. */
  spendCeilings: SpendCeilings;
  /** For a business that has none of its own. */
  businessLimits: SpendCeilings & { storageMb?: number };
  /** Agents that the orchestrator calls over A2A instead of running them itself, by name. */
  remoteAgents: JobSettings & {
    urls: Readonly<Record<string, string | undefined>>;
    apiKey: string | undefined;
    timeoutMs: number;
  };
  /** Removes every configured secret from text that is about to be logged, stored or sent. */
  redact: Redact;
  /** Settings that seem meant for Backline, and have no effect. */
  warnings: readonly string[];
}

export type Environment = Readonly<Record<string, string | undefined>>;

/** Reads the process's environment, over `.env` in the working folder. */
export function loadConfig(overrides: Environment = {}): Config {
  const text = readDotEnv('.env');
  // Node's own parser loses the variable that follows a line of spaces.
  const config = parseConfig({ ...dotenv.parse(text), ...process.env, ...overrides });
  return { ...config, warnings: [...unreadLines(text), ...config.warnings] };
}

/** Whether the process's own environment has this variable, which `.env` then cannot change. */
export function isSetOutside(name: string): boolean {
  return process.env[name] !== undefined;
}

export function parseConfig(environment: Environment): Config {
  const env = parseVariables(environment);
  const priceOf = readPrices(env.BACKLINE_PRICES);
  const text = textProviders(env, priceOf);
  const speech = speechProviders(env, priceOf);
  const music = musicProviders(env, priceOf);
  const picture = pictureProviders(env, priceOf);
  const clip = clipProviders(env, priceOf, picture);
  const issuers = issuersOf(env);
  const tariff = readTariff(env.BACKLINE_PLANS);
  return {
    dataFolder: resolve(env.BACKLINE_DATA),
    minFreeBytes: env.BACKLINE_MIN_FREE_MB * 1e6,
    publicUrl: env.BACKLINE_PUBLIC_URL,
    serviceKeys: env.SERVICE_API_KEYS,
    issuers,
    signup: env.BACKLINE_SIGNUP,
    needsKeys: env.SERVICE_API_KEYS.length > 0 || issuers.length > 0 || env.BACKLINE_BILLING,
    rateLimits: { requests: env.RATE_LIMIT_PER_MINUTE, tasks: env.RATE_LIMIT_GENERATE_PER_MINUTE },
    billing: env.BACKLINE_BILLING,
    tariff,
    merchant: env.BACKLINE_MERCHANT,
    timeZone: env.BACKLINE_TIME_ZONE ?? 'UTC',
    clientKey: env.BACKLINE_API_KEY,
    webhookSecrets: env.BACKLINE_WEBHOOK_SECRET,
    webhookTimeoutMs: Math.round(env.BACKLINE_WEBHOOK_SECONDS * 1000),
    allowHosts: env.BACKLINE_ALLOW_HOSTS,
    logLevel: env.BACKLINE_LOG_LEVEL,
    mediaUrlSeconds: Math.round(env.BACKLINE_MEDIA_URL_SECONDS),
    keepAliveMs: env.BACKLINE_KEEP_ALIVE_SECONDS * 1000,
    shutdownMs: env.BACKLINE_SHUTDOWN_SECONDS * 1000,
    maxSteps: env.BACKLINE_MAX_STEPS,
    maxTempo: { main: env.BACKLINE_MAX_TEMPO, legal: env.BACKLINE_MAX_LEGAL_TEMPO },
    storeWaitMs: env.BACKLINE_STORE_WAIT_SECONDS * 1000,
    databaseUrl: env.DATABASE_URL,
    databaseDirectUrl: env.DATABASE_DIRECT_URL,
    redisUrl: env.REDIS_URL,
    queuePrefix: env.BACKLINE_QUEUE_PREFIX,
    s3: s3Settings(env),
    ffmpegPath: env.FFMPEG_PATH,
    text,
    speech,
    listen: env.BACKLINE_LISTEN,
    complianceNotes: env.BACKLINE_COMPLIANCE_NOTES,
    models: modelSettings(env),
    music,
    picture,
    clip,
    catalogues: cataloguesOf(env),
    deadlineMs: {
      step: Math.round(env.BACKLINE_STEP_SECONDS * 1000),
      task: Math.round(env.BACKLINE_TASK_SECONDS * 1000),
    },
    maxBacklog: { all: env.BACKLINE_MAX_BACKLOG, owner: env.BACKLINE_MAX_OWNER_BACKLOG },
    retentionDays: env.BACKLINE_RETENTION_DAYS,
    tracing: env.OTEL_EXPORTER_OTLP_ENDPOINT
      ? {
          endpoint: env.OTEL_EXPORTER_OTLP_ENDPOINT,
          serviceName: env.OTEL_SERVICE_NAME,
          share: env.OTEL_TRACES_SAMPLER_ARG,
        }
      : undefined,
    limits: {
      text: limitsOf({}, env.BACKLINE_TEXT_CONCURRENCY, env.BACKLINE_TEXT_PER_MINUTE),
      speech: limitsOf({}, env.BACKLINE_SPEECH_CONCURRENCY, env.BACKLINE_SPEECH_PER_MINUTE),
      music: limitsOf(music[0], env.BACKLINE_MUSIC_CONCURRENCY, env.BACKLINE_MUSIC_PER_MINUTE),
      picture: limitsOf(picture[0], env.BACKLINE_PICTURE_CONCURRENCY, env.BACKLINE_PICTURE_PER_MINUTE),
    },
    prices: pricesOf(text[0], speech[0], music[0], picture[0], clip[0]),
    spendCeilings: { dailyDollars: env.BACKLINE_DAILY_SPEND, monthlyDollars: env.BACKLINE_MONTHLY_SPEND },
    businessLimits: {
      dailyDollars: env.BACKLINE_BUSINESS_DAILY_SPEND,
      monthlyDollars: env.BACKLINE_BUSINESS_MONTHLY_SPEND,
      storageMb: env.BACKLINE_BUSINESS_STORAGE_MB,
    },
    remoteAgents: {
      ...jobSettings(env),
      urls: { song: env.AGENT_URL_SONG, script: env.AGENT_URL_SCRIPT, visual: env.AGENT_URL_VISUAL },
      apiKey: env.AGENT_API_KEY,
      timeoutMs: timeoutMs(env),
    },
    redact: redactor(secretsIn(env)),
    warnings: [...misspeltSettings(environment), ...(env.BACKLINE_BILLING ? tariffWarnings(tariff) : [])],
  };
}

export function readDotEnv(path: string): string {
  return statSync(path, { throwIfNoEntry: false })?.isFile() ? decodeText(readFileSync(path), path) : '';
}

function parseVariables(environment: Environment): Variables {
  // Templates and compose files write `NAME=` for a variable that is not set.
  const given = Object.entries(environment).flatMap(([name, value]) =>
    value?.trim() ? [[name, value.trim()]] : [],
  );
  const parsed = variables.safeParse(Object.fromEntries(given));
  if (parsed.success) return parsed.data;
  // Values are left out, since any of them may be a secret.
  const problems = parsed.error.issues.map((issue) => `${String(issue.path[0])} ${issue.message}.`);
  throw new ConfigError([...new Set(problems)].join('\n'));
}

function s3Settings(env: Variables): S3Settings | undefined {
  if (!env.S3_BUCKET) {
    if (env.S3_ENDPOINT) throw new ConfigError('S3_ENDPOINT is set without S3_BUCKET. Set both, or neither.');
    return undefined;
  }
  const { AWS_ACCESS_KEY_ID: accessKeyId, AWS_SECRET_ACCESS_KEY: secretAccessKey } = env;
  return {
    bucket: env.S3_BUCKET,
    region: env.AWS_REGION,
    endpoint: env.S3_ENDPOINT,
    publicEndpoint: env.S3_PUBLIC_ENDPOINT,
    credentials:
      accessKeyId && secretAccessKey
        ? { accessKeyId, secretAccessKey, sessionToken: env.AWS_SESSION_TOKEN }
        : undefined,
  };
}

/** Secrets are known by their names, so that a new variable cannot be forgotten here. */
function secretsIn(env: Variables): string[] {
  return Object.entries(env)
    .filter(([name]) => /_(KEYS?|SECRET|TOKEN)$/.test(name))
    .flatMap(([, value]) => (value === undefined ? [] : [value].flat().map(String)));
}

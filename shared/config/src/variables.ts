import { homedir } from 'node:os';
import { z } from 'zod';
import { isTimeZone } from './time-zone.ts';

const text = z.string().optional();

/** No shell reads `.env`, so nothing else would expand a `~` there. */
const path = z.string().transform((value) => value.replace(/^~(?=$|[\\/])/, () => homedir()));

const list = z
  .string()
  .transform((value) => value.split(',').map((item) => item.trim()))
  .transform((items) => items.filter(Boolean));

const KEY_RULE = 'must be printable ASCII with no spaces; copy the key again';
const key = z.string().regex(/^[!-~]+$/, KEY_RULE);

function url(protocol: RegExp, example: string): z.ZodOptional<z.ZodURL> {
  return z.url({ protocol, error: `must be a URL such as ${example}` }).optional();
}

const httpUrl = z
  .url({ protocol: /^https?$/, error: 'must be a URL that starts with http:// or https://' })
  .transform((value) => value.replace(/\/+$/, ''));

function between(min: number, max: number): z.ZodCoercedNumber {
  const error = `must be a number from ${min} to ${max}`;
  return z.coerce.number({ error }).min(min, error).max(max, error);
}

/** A provider's name, then its fallbacks in the order in which they are tried. */
function providerList<const Name extends string>(...names: [Name, ...Name[]]): z.ZodType<Name[] | undefined> {
  const error = `must list providers from: ${names.join(', ')}`;
  return z
    .string()
    .toLowerCase()
    .pipe(list)
    .pipe(z.array(z.enum(names, error)).min(1, error))
    .optional();
}

const WEBHOOK_SECRET = /^(whsec_)?([A-Za-z\d+/]{4}){6,}([A-Za-z\d+/]{2}==|[A-Za-z\d+/]{3}=)?$/;
const SECRET_RULE = 'must be whsec_ and then base64, such as the output of `openssl rand -base64 32`';
const HOSTS_RULE = 'must list names, addresses or ranges, such as hooks.internal,10.0.0.5:8080,10.1.0.0/16';

const dollars = z
  .string()
  .transform((value): unknown => value.replace(/^\$(?=.)/, ''))
  .pipe(between(0, 1e7));

const onOrOff = z.stringbool('must be on or off');

const LOG_LEVELS = ['debug', 'info', 'warn', 'error', 'silent'] as const;

/** Every environment variable that Backline reads. docs/configuration.md explains each. */
export const variables = z.object({
  BACKLINE_DATA: path.default('.backline'),
  BACKLINE_PUBLIC_URL: httpUrl.optional(),
  BACKLINE_API_KEY: key.optional(),
  BACKLINE_WEBHOOK_SECRET: z
    .string()
    .transform((value) => value.split(/[\s,]+/).filter(Boolean))
    .pipe(z.array(z.string().regex(WEBHOOK_SECRET, SECRET_RULE)).min(1, SECRET_RULE))
    .default([]),
  BACKLINE_WEBHOOK_SECONDS: between(0.1, 60).default(15),
  BACKLINE_ALLOW_HOSTS: list
    .pipe(z.array(z.string().regex(/^[\w.:[\]-]+(\/\d{1,3})?$/, HOSTS_RULE)))
    .default([]),
  BACKLINE_LOG_LEVEL: z
    .string()
    .toLowerCase()
    .pipe(z.enum(LOG_LEVELS, `must be one of: ${LOG_LEVELS.join(', ')}`))
    .default('info'),
  BACKLINE_MEDIA_URL_SECONDS: between(1, 604_800).default(86_400),
  BACKLINE_KEEP_ALIVE_SECONDS: between(0.05, 300).default(15),
  BACKLINE_SHUTDOWN_SECONDS: between(0, 3600).default(20),
  BACKLINE_STORE_WAIT_SECONDS: between(0, 3600).default(60),
  BACKLINE_PROVIDER_SECONDS: between(0.1, 3600).default(120),
  BACKLINE_STEP_SECONDS: between(0.1, 86_400).default(1800),
  BACKLINE_TASK_SECONDS: between(0.1, 30 * 86_400).default(21_600),
  BACKLINE_MAX_BACKLOG: between(1, 1e9).default(50_000),
  BACKLINE_MAX_OWNER_BACKLOG: between(1, 1e9).default(10_000),
  BACKLINE_MIN_FREE_MB: between(30, 1e9).default(100),
  BACKLINE_RETENTION_DAYS: between(0.01, 36_500).optional(),
  BACKLINE_MAX_STEPS: between(1, 1e6).default(10_000),
  BACKLINE_MAX_TEMPO: between(1, 2).default(1.15),
  BACKLINE_MAX_LEGAL_TEMPO: between(1, 2).default(1.5),
  BACKLINE_QUEUE_PREFIX: z
    .string()
    .regex(/^[\w{}-]+$/, 'must be letters, digits, dashes and braces')
    .default('backline'),
  BACKLINE_TEXT: providerList('openai', 'gemini', 'offline'),
  BACKLINE_SPEECH: providerList('elevenlabs', 'gemini', 'openai', 'local', 'offline'),
  BACKLINE_LISTEN: onOrOff.default(true),
  BACKLINE_COMPLIANCE_NOTES: onOrOff.default(true),
  BACKLINE_MODELS: path.optional(),
  BACKLINE_MODELS_MIRROR: httpUrl.optional(),
  BACKLINE_MUSIC: providerList('suno', 'elevenlabs', 'ace-step', 'offline'),
  BACKLINE_PICTURE: providerList('fal', 'openai', 'offline'),
  BACKLINE_CLIP: providerList('fal', 'piapi', 'offline'),
  BACKLINE_POLL_SECONDS: between(0.01, 600).default(5),
  BACKLINE_JOB_SECONDS: between(0.1, 86_400).default(1800),
  BACKLINE_RESUBMIT: onOrOff.default(false),
  BACKLINE_TEXT_CONCURRENCY: between(1, 1000).optional(),
  BACKLINE_TEXT_PER_MINUTE: between(1, 1e6).optional(),
  BACKLINE_SPEECH_CONCURRENCY: between(1, 1000).optional(),
  BACKLINE_SPEECH_PER_MINUTE: between(1, 1e6).optional(),
  BACKLINE_MUSIC_CONCURRENCY: between(1, 1000).optional(),
  BACKLINE_MUSIC_PER_MINUTE: between(1, 1e6).optional(),
  BACKLINE_PICTURE_CONCURRENCY: between(1, 1000).optional(),
  BACKLINE_PICTURE_PER_MINUTE: between(1, 1e6).optional(),
  BACKLINE_PRICES: path.optional(),
  BACKLINE_DAILY_SPEND: dollars.optional(),
  BACKLINE_MONTHLY_SPEND: dollars.optional(),
  BACKLINE_BUSINESS_DAILY_SPEND: dollars.optional(),
  BACKLINE_BUSINESS_MONTHLY_SPEND: dollars.optional(),
  BACKLINE_BUSINESS_STORAGE_MB: between(0, 1e9).optional(),
  AGENT_URL_SONG: httpUrl.optional(),
  AGENT_URL_SCRIPT: httpUrl.optional(),
  AGENT_URL_VISUAL: httpUrl.optional(),
  AGENT_API_KEY: key.optional(),
  SERVICE_API_KEYS: list.pipe(z.array(key).min(1, 'must list at least one key')).default([]),

  // Not `httpUrl`: an issuer is compared to the letter, and some end in a slash.
  OIDC_ISSUER: url(/^https?$/, 'https://accounts.google.com'),
  OIDC_AUDIENCE: list.default([]),
  OIDC_JWKS_URL: httpUrl.optional(),
  FIREBASE_PROJECT_ID: z
    .string()
    .regex(/^[a-z\d-]+$/, "must be a Firebase project's id, such as my-station")
    .optional(),
  BACKLINE_SIGNUP: onOrOff.default(true),
  RATE_LIMIT_PER_MINUTE: between(1, 1e9).default(60),
  RATE_LIMIT_GENERATE_PER_MINUTE: between(1, 1e9).default(10),
  BACKLINE_BILLING: onOrOff.default(false),
  BACKLINE_PLANS: path.optional(),
  BACKLINE_MERCHANT: z.string().default('Backline'),
  BACKLINE_TIME_ZONE: z.string().refine(isTimeZone, 'must be a time zone such as America/Chicago').optional(),

  DATABASE_URL: url(/^postgres(ql)?$/, 'postgres://user:password@localhost:5432/backline'),
  DATABASE_DIRECT_URL: url(/^postgres(ql)?$/, 'postgres://user:password@localhost:5432/backline'),
  REDIS_URL: url(/^rediss?$/, 'redis://localhost:6379'),
  S3_BUCKET: text,
  S3_ENDPOINT: httpUrl.optional(),
  S3_PUBLIC_ENDPOINT: httpUrl.optional(),
  AWS_REGION: z.string().default('us-east-1'),
  AWS_ACCESS_KEY_ID: key.optional(),
  AWS_SECRET_ACCESS_KEY: key.optional(),
  AWS_SESSION_TOKEN: key.optional(),
  FFMPEG_PATH: path.optional(),
  OTEL_EXPORTER_OTLP_ENDPOINT: httpUrl.optional(),
  OTEL_SERVICE_NAME: z.string().default('backline'),
  OTEL_TRACES_SAMPLER_ARG: between(0, 1).default(1),

  OPENAI_API_KEY: key.optional(),
  OPENAI_BASE_URL: httpUrl.optional(),
  OPENAI_MODEL: z.string().default('gpt-6.1-terra'),
  OPENAI_SPEECH_API_KEY: key.optional(),
  OPENAI_SPEECH_BASE_URL: httpUrl.optional(),
  OPENAI_SPEECH_MODEL: z.string().default('tts-1'),
  OPENAI_SPEECH_VOICE: text,
  ELEVENLABS_API_KEY: key.optional(),
  ELEVENLABS_BASE_URL: httpUrl.default('https://api.elevenlabs.io'),
  ELEVENLABS_MODEL: z.string().default('eleven_multilingual_v2'),
  ELEVENLABS_VOICE: text,
  ELEVENLABS_MUSIC_MODEL: z.string().default('music_v2_5'),
  SUNO_API_KEY: key.optional(),
  SUNO_GATEWAY: z.enum(['ttapi', 'sunoapi'], 'must be ttapi or sunoapi').default('ttapi'),
  SUNO_BASE_URL: httpUrl.optional(),
  SUNO_MODEL: text,
  ACE_STEP_BASE_URL: httpUrl.optional(),
  ACE_STEP_API_KEY: key.optional(),
  ACE_STEP_MODEL: text,
  FAL_KEY: key.optional(),
  FAL_BASE_URL: httpUrl.default('https://queue.fal.run'),
  FAL_IMAGE_MODEL: z.string().default('fal-ai/flux-2-pro'),
  FAL_EDIT_MODEL: z.string().default('fal-ai/flux-2-pro/edit'),
  FAL_CLIP_MODEL: z.string().default('fal-ai/kling-video/v3/standard/image-to-video'),
  PIAPI_KEY: key.optional(),
  PIAPI_BASE_URL: httpUrl.default('https://api.piapi.ai'),
  PIAPI_UPLOAD_URL: httpUrl.default('https://upload.theapi.app'),
  PIAPI_KLING_VERSION: z.string().default('1.6'),
  PIAPI_KLING_MODE: z.enum(['std', 'pro'], 'must be std or pro').default('std'),
  OPENAI_IMAGE_MODEL: z.string().default('gpt-image-2.6-flare'),
  GEMINI_API_KEY: key.optional(),
  GEMINI_BASE_URL: httpUrl.default('https://generativelanguage.googleapis.com'),
  GEMINI_MODEL: z.string().default('gemini-3.8-flash'),
  GEMINI_SPEECH_MODEL: z.string().default('gemini-3.8-flash-tts'),
  GEMINI_VOICE: text,

  SPOTIFY_CLIENT_ID: key.optional(),
  SPOTIFY_CLIENT_SECRET: key.optional(),
  SPOTIFY_BASE_URL: httpUrl.default('https://api.spotify.com'),
  SPOTIFY_ACCOUNTS_URL: httpUrl.default('https://accounts.spotify.com'),
  TMDB_API_KEY: key.optional(),
  TMDB_BASE_URL: httpUrl.default('https://api.themoviedb.org'),
  GOOGLE_BOOKS_API_KEY: key.optional(),
  GOOGLE_BOOKS_BASE_URL: httpUrl.default('https://www.googleapis.com'),
  BACKLINE_CATALOGUE_CACHE_SECONDS: between(0, 86_400).default(3600),
});

export type Variables = z.output<typeof variables>;

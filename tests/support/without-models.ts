import { temporaryFolder } from './cleanup.ts';
import { NOWHERE } from './environment.ts';

const SELECT_SPEECH = [
  'ELEVENLABS_API_KEY',
  'GEMINI_API_KEY',
  'OPENAI_SPEECH_API_KEY',
  'OPENAI_SPEECH_BASE_URL',
];

/**
 * Fills in what keeps a test from downloading or running a model: Flite where no key selects a voice, and no
 * listening, since the doubles only buzz. Give a variable as undefined to have the product's own default.
 */
export function withoutModels(env) {
  return {
    BACKLINE_SPEECH: SELECT_SPEECH.some((name) => env[name]) ? undefined : 'offline',
    BACKLINE_LISTEN: 'off',
    BACKLINE_MODELS: temporaryFolder(),
    BACKLINE_MODELS_MIRROR: NOWHERE,
    npm_config_registry: NOWHERE,
    ...env,
  };
}

export interface Question {
  variable: string;
  label: string;
  isSecret?: boolean;
  /** Given for an empty answer. Without it, an answer is needed. */
  fallback?: string;
}

export interface Service {
  label: string;
  settings: Record<string, string>;
  questions: Question[];
}

export interface Work {
  /** As its trials name it. */
  name: string;
  title: string;
  services: Service[];
}

const key = (variable: string): Question => ({ variable, label: 'Key', isSecret: true });

const optionalKey = (variable: string): Question => ({
  ...key(variable),
  label: 'Key, if it wants one',
  fallback: '',
});

/** An endpoint that speaks OpenAI's protocol. Models come and go, so only the user can name one. */
function compatible(
  label: string,
  url: string | Question,
  { keys = [key('OPENAI_API_KEY')], model = 'Model' } = {},
): Service {
  return {
    label,
    // An earlier key must not be sent to another service.
    settings: {
      BACKLINE_TEXT: 'openai',
      OPENAI_API_KEY: '',
      ...(typeof url === 'string' && { OPENAI_BASE_URL: url }),
    },
    questions: [
      ...(typeof url === 'string' ? [] : [url]),
      ...keys,
      { variable: 'OPENAI_MODEL', label: model },
    ],
  };
}

const address = (variable: string, fallback?: string): Question => ({
  variable,
  label: 'Base URL',
  fallback,
});

export const WORKS: Work[] = [
  {
    name: 'text',
    title: 'Scripts and lyrics',
    services: [
      {
        label: 'OpenAI',
        settings: { BACKLINE_TEXT: 'openai', OPENAI_BASE_URL: '', OPENAI_MODEL: '' },
        questions: [key('OPENAI_API_KEY')],
      },
      { label: 'Gemini', settings: { BACKLINE_TEXT: 'gemini' }, questions: [key('GEMINI_API_KEY')] },
      compatible('Anthropic', 'https://api.anthropic.com/v1'),
      compatible('OpenRouter', 'https://openrouter.ai/api/v1'),
      compatible('Groq', 'https://api.groq.com/openai/v1'),
      compatible('DeepSeek', 'https://api.deepseek.com/v1'),
      compatible('Ollama', address('OPENAI_BASE_URL', 'http://localhost:11434/v1'), { keys: [] }),
      compatible('Azure, or another compatible endpoint', address('OPENAI_BASE_URL'), {
        keys: [optionalKey('OPENAI_API_KEY')],
        model: 'Model or deployment',
      }),
    ],
  },
  {
    name: 'speech',
    title: 'Voices',
    services: [
      {
        label: 'ElevenLabs',
        settings: { BACKLINE_SPEECH: 'elevenlabs' },
        questions: [key('ELEVENLABS_API_KEY')],
      },
      { label: 'Gemini', settings: { BACKLINE_SPEECH: 'gemini' }, questions: [key('GEMINI_API_KEY')] },
      { label: 'The local voice, which is free', settings: { BACKLINE_SPEECH: 'local' }, questions: [] },
    ],
  },
  {
    name: 'music',
    title: 'Music',
    services: [
      {
        label: 'Suno through TTAPI',
        settings: { BACKLINE_MUSIC: 'suno', SUNO_GATEWAY: 'ttapi' },
        questions: [key('SUNO_API_KEY')],
      },
      {
        label: 'Suno through sunoapi.org',
        settings: { BACKLINE_MUSIC: 'suno', SUNO_GATEWAY: 'sunoapi' },
        questions: [key('SUNO_API_KEY')],
      },
      {
        label: 'ElevenLabs',
        settings: { BACKLINE_MUSIC: 'elevenlabs' },
        questions: [key('ELEVENLABS_API_KEY')],
      },
      {
        label: 'Your own ACE-Step server',
        settings: { BACKLINE_MUSIC: 'ace-step' },
        questions: [address('ACE_STEP_BASE_URL', 'http://localhost:8001'), optionalKey('ACE_STEP_API_KEY')],
      },
    ],
  },
  {
    name: 'picture',
    title: 'Pictures',
    services: [
      {
        label: 'fal, which also makes clips',
        settings: { BACKLINE_PICTURE: 'fal' },
        questions: [key('FAL_KEY')],
      },
    ],
  },
  {
    name: 'clip',
    title: 'Clips, if another service is to make them',
    services: [
      { label: 'Kling through PiAPI', settings: { BACKLINE_CLIP: 'piapi' }, questions: [key('PIAPI_KEY')] },
    ],
  },
];

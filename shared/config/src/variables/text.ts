import { z } from 'zod';
import type { SettingGroup } from './group.ts';
import { httpUrl, key, onOrOff, providerList } from './kinds.ts';

export const textGroup = {
  title: 'Text',
  summary: 'A text model writes scripts and lyrics. With none, offline rules arrange your own words.',
  page: 'text-models.md',
  shape: {
    BACKLINE_TEXT: providerList('openai', 'gemini', 'offline').describe(
      'The provider that writes text, followed by any fallbacks. If it is unset, it is `openai` when ' +
        '`OPENAI_API_KEY` is set, and `offline` otherwise.',
    ),
    OPENAI_API_KEY: key
      .optional()
      .describe(
        'The key for OpenAI, or for any endpoint that speaks its chat protocol. By itself it selects only ' +
          'text, because many such endpoints serve nothing else.',
      ),
    OPENAI_BASE_URL: httpUrl
      .optional()
      .describe(
        'The address of that endpoint, such as `http://localhost:11434/v1` for Ollama. For one that needs ' +
          'no key, also set `BACKLINE_TEXT` to `openai`. If it is unset, `https://api.openai.com/v1` is ' +
          'used.',
      ),
    OPENAI_MODEL: z
      .string()
      .default('gpt-6.1-terra')
      .describe("The model that writes text at that endpoint. On Azure, give your deployment's name."),
    GEMINI_API_KEY: key
      .optional()
      .describe(
        "The key for Google's Gemini. By itself it selects only speech. For text, also list `gemini` in " +
          '`BACKLINE_TEXT`.',
      ),
    GEMINI_BASE_URL: httpUrl
      .default('https://generativelanguage.googleapis.com')
      .describe("The address of Gemini's API, for both text and speech."),
    GEMINI_MODEL: z.string().default('gemini-3.8-flash').describe('The Gemini model that writes text.'),
    BACKLINE_COMPLIANCE_NOTES: onOrOff
      .default(true)
      .describe('Whether ads and drafts come with [compliance notes](drafts.md). `off` leaves them out.'),
  },
} satisfies SettingGroup;

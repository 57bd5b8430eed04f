import { z } from 'zod';
import type { SettingGroup } from './group.ts';
import { between, httpUrl, key, onOrOff, path, providerList, text } from './kinds.ts';

export const speechGroup = {
  title: 'Speech',
  summary: 'A speech provider reads scripts aloud. With none, [the local voice](voices.md) does.',
  page: 'providers.md',
  shape: {
    BACKLINE_SPEECH: providerList('elevenlabs', 'gemini', 'openai', 'local', 'offline').describe(
      'The provider that speaks, followed by any fallbacks. `offline` is Flite, which downloads ' +
        'nothing. If it is unset, it is `elevenlabs` with `ELEVENLABS_API_KEY`, else `gemini` with ' +
        '`GEMINI_API_KEY`, else `openai` with `OPENAI_SPEECH_BASE_URL` or `OPENAI_SPEECH_API_KEY`, else ' +
        '`local`.',
    ),
    ELEVENLABS_API_KEY: key
      .optional()
      .describe(
        'The key for ElevenLabs. By itself it selects speech but not music, which the free plan refuses.',
      ),
    ELEVENLABS_BASE_URL: httpUrl
      .default('https://api.elevenlabs.io')
      .describe("The address of ElevenLabs' API, for both speech and music."),
    ELEVENLABS_MODEL: z
      .string()
      .default('eleven_multilingual_v2')
      .describe('The ElevenLabs model that speaks.'),
    ELEVENLABS_VOICE: text.describe(
      "The ElevenLabs voice for an ad that names none. Give a voice's id if the key lacks the " +
        "`voices_read` permission. If it is unset, the account's first voice that is not from the library " +
        'is used.',
    ),
    GEMINI_SPEECH_MODEL: z.string().default('gemini-3.8-flash-tts').describe('The Gemini model that speaks.'),
    GEMINI_VOICE: text.describe(
      'The Gemini voice for an ad that names none. If it is unset, `Kore` is used.',
    ),
    OPENAI_SPEECH_BASE_URL: httpUrl
      .optional()
      .describe(
        "The address of a server that speaks OpenAI's speech protocol, such as Kokoro-FastAPI or " +
          "speaches. If only its key is set, OpenAI's own address is used. If neither is, `openai` speech " +
          'uses `OPENAI_BASE_URL` and `OPENAI_API_KEY`.',
      ),
    OPENAI_SPEECH_API_KEY: key
      .optional()
      .describe(
        'The key for that speech server, if it needs one. A speech server with settings of its own is ' +
          'never sent `OPENAI_API_KEY`.',
      ),
    OPENAI_SPEECH_MODEL: z.string().default('tts-1').describe('The model that speaks on that server.'),
    OPENAI_SPEECH_VOICE: text.describe(
      "That server's voice for an ad that names none. If it is unset, `alloy` is used.",
    ),
    BACKLINE_MAX_TEMPO: between(1, 2)
      .default(1.15)
      .describe('The most that speech is sped up to fit its slot, as a multiple of its own pace.'),
    BACKLINE_MAX_LEGAL_TEMPO: between(1, 2)
      .default(1.5)
      .describe("The most that an ad's legal line is sped up, as a multiple of its own pace."),
    BACKLINE_LISTEN: onOrOff
      .default(true)
      .describe(
        'Whether reads are [transcribed and checked](listening.md) against their scripts. With `off`, ' +
          'noise and cut-off reads are still refused.',
      ),
    BACKLINE_MODELS: path
      .optional()
      .describe(
        'The folder of the [model files](voices.md) for the local voice and for listening. If it is ' +
          "unset, it is `backline/models` in the user's cache: `XDG_CACHE_HOME` or `~/.cache` on Linux, " +
          '`~/Library/Caches` on macOS, and `%LOCALAPPDATA%` on Windows.',
      ),
    BACKLINE_MODELS_MIRROR: httpUrl
      .optional()
      .describe(
        'The address of a web server with a copy of that folder. It is tried after npm, in place of the ' +
          'upstream sites.',
      ),
  },
} satisfies SettingGroup;

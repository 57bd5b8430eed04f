import { z } from 'zod';
import type { SettingGroup } from './group.ts';
import { httpUrl, key, providerList, text } from './kinds.ts';

export const musicGroup = {
  title: 'Music',
  summary:
    'A music provider makes songs and the beds under ads. With none, a seeded composer plays a ' +
    'SoundFont.',
  page: 'providers.md',
  shape: {
    BACKLINE_MUSIC: providerList('suno', 'elevenlabs', 'ace-step', 'offline').describe(
      'The provider that makes music, followed by any fallbacks. If it is unset, it is `suno` with ' +
        '`SUNO_API_KEY`, else `ace-step` with `ACE_STEP_BASE_URL`, else `offline`.',
    ),
    SUNO_API_KEY: key.optional().describe('The key for the gateway through which you use Suno.'),
    SUNO_GATEWAY: z
      .enum(['ttapi', 'sunoapi'], 'must be ttapi or sunoapi')
      .default('ttapi')
      .describe(
        'Which gateway that is: TTAPI or sunoapi.org. Both resell Suno, and only sunoapi.org times the ' +
          'lyrics.',
      ),
    SUNO_BASE_URL: httpUrl
      .optional()
      .describe("The address of the gateway's API. If it is unset, the chosen gateway's own is used."),
    SUNO_MODEL: text.describe(
      'The Suno model, as the gateway names it. If it is unset, it is `chirp-v6` on `ttapi` and `V6` on ' +
        '`sunoapi`.',
    ),
    ELEVENLABS_MUSIC_MODEL: z
      .string()
      .default('music_v2_5')
      .describe('The ElevenLabs model that makes music, when `BACKLINE_MUSIC` lists `elevenlabs`.'),
    ACE_STEP_BASE_URL: httpUrl
      .optional()
      .describe('The address of your own ACE-Step 1.5 API server, such as `http://localhost:8001`.'),
    ACE_STEP_API_KEY: key.optional().describe('The key for that server, if it needs one.'),
    ACE_STEP_MODEL: text.describe('The ACE-Step model to ask for. If it is unset, the server chooses.'),
  },
} satisfies SettingGroup;

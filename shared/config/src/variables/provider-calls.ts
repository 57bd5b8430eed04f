import type { SettingGroup } from './group.ts';
import { between, onOrOff } from './kinds.ts';

export const providerCallsGroup = {
  title: 'Calls to providers',
  summary:
    'Each kind of provider has a queue. A limit that you set on it holds across all workers, and ' +
    "covers its fallbacks too. A poll counts as a run, and jobs that wait in a provider's own queue " +
    'are not counted.',
  page: 'providers.md',
  shape: {
    BACKLINE_PROVIDER_SECONDS: between(0.1, 3600)
      .default(120)
      .describe('How long to wait for one call to a provider.'),
    BACKLINE_POLL_SECONDS: between(0.01, 600)
      .default(5)
      .describe('The time between polls of a job that a provider is working on, such as a song or a clip.'),
    BACKLINE_JOB_SECONDS: between(0.1, 86_400)
      .default(1800)
      .describe('How long such a job may take. Polling goes on for this long even if the provider is down.'),
    BACKLINE_RESUBMIT: onOrOff
      .default(false)
      .describe(
        'Whether an order is placed again when it is unknown if the provider received it. `on` may pay ' +
          'twice.',
      ),
    BACKLINE_TEXT_CONCURRENCY: between(1, 1000)
      .optional()
      .describe('The most text steps that run at once. If it is unset, each worker runs up to 128.'),
    BACKLINE_TEXT_PER_MINUTE: between(1, 1e6)
      .optional()
      .describe('The most runs of text steps in a minute. If it is unset, there is no limit.'),
    BACKLINE_SPEECH_CONCURRENCY: between(1, 1000)
      .optional()
      .describe('The most speech steps that run at once. If it is unset, each worker runs up to 8.'),
    BACKLINE_SPEECH_PER_MINUTE: between(1, 1e6)
      .optional()
      .describe('The most runs of speech steps in a minute. If it is unset, there is no limit.'),
    BACKLINE_MUSIC_CONCURRENCY: between(1, 1000)
      .optional()
      .describe(
        'The most music steps that run at once. If it is unset, it is 2 for ElevenLabs, and other ' +
          'providers have no shared limit.',
      ),
    BACKLINE_MUSIC_PER_MINUTE: between(1, 1e6)
      .optional()
      .describe(
        'The most runs of music steps in a minute. If it is unset, it is 60 for Suno, and other providers ' +
          'have no limit.',
      ),
    BACKLINE_PICTURE_CONCURRENCY: between(1, 1000)
      .optional()
      .describe(
        'The most picture and clip steps that run at once. If it is unset, it is 8 for fal and 4 for ' +
          'OpenAI.',
      ),
    BACKLINE_PICTURE_PER_MINUTE: between(1, 1e6)
      .optional()
      .describe('The most runs of picture and clip steps in a minute. If it is unset, there is no limit.'),
  },
} satisfies SettingGroup;

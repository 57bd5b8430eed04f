import { z } from 'zod';
import { isTimeZone } from '../time-zone.ts';
import type { SettingGroup } from './group.ts';
import { between, httpUrl, path } from './kinds.ts';

export const serverGroup = {
  title: 'Server',
  summary: 'These say where Backline keeps its files, how clients reach it, and how it stops.',
  page: 'configuration.md',
  shape: {
    BACKLINE_DATA: path
      .default('.backline')
      .describe(
        'The data folder, which holds the embedded database, the media and the secrets that Backline ' +
          'makes. Give Backline a folder of its own, with a few hundred megabytes free.',
      ),
    BACKLINE_PUBLIC_URL: httpUrl
      .optional()
      .describe(
        'The address at which clients reach the server, for agent cards and links. Set it behind a proxy, ' +
          'with any path that Backline sits under. If it is unset, the host of each request is used.',
      ),
    BACKLINE_TIME_ZONE: z
      .string()
      .refine(isTimeZone, 'must be a time zone such as America/Chicago')
      .optional()
      .describe(
        "The time zone, such as `America/Chicago`, in which days begin and end for ads' dates and for " +
          'ceilings on spend. If it is unset, UTC is used.',
      ),
    BACKLINE_MEDIA_URL_SECONDS: between(1, 604_800)
      .default(86_400)
      .describe('How long a signed link to a media file works. The most is seven days.'),
    BACKLINE_KEEP_ALIVE_SECONDS: between(0.05, 300)
      .default(15)
      .describe('The time between the comments that keep a quiet event stream open.'),
    BACKLINE_SHUTDOWN_SECONDS: between(0, 3600)
      .default(20)
      .describe('How long running steps get to finish after SIGTERM.'),
    FFMPEG_PATH: path
      .optional()
      .describe(
        'The FFmpeg to use for every job, or `packaged` for the build that comes with Backline. If it is ' +
          "unset, each job uses the system's FFmpeg if that can do it, and the packaged one otherwise.",
      ),
  },
} satisfies SettingGroup;

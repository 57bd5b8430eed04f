import { z } from 'zod';
import type { SettingGroup } from './group.ts';
import { httpUrl, key, providerList } from './kinds.ts';

export const picturesGroup = {
  title: 'Pictures and clips',
  summary:
    'These providers make pictures and the clips of videos. With none, Backline draws illustrated ' +
    'cards.',
  page: 'providers.md',
  shape: {
    BACKLINE_PICTURE: providerList('fal', 'openai', 'offline').describe(
      'The provider that makes pictures, followed by any fallbacks. If it is unset, it is `fal` when ' +
        '`FAL_KEY` is set, and `offline` otherwise.',
    ),
    BACKLINE_CLIP: providerList('fal', 'piapi', 'offline').describe(
      'The provider that makes clips, followed by any fallbacks. If it is unset, clips come from ' +
        'whoever makes the pictures. OpenAI makes only pictures, so its clips are slow moves over them.',
    ),
    FAL_KEY: key.optional().describe('The key for fal, which serves Flux for pictures and Kling for clips.'),
    FAL_BASE_URL: httpUrl.default('https://queue.fal.run').describe("The address of fal's queue API."),
    FAL_IMAGE_MODEL: z
      .string()
      .default('fal-ai/flux-2-pro')
      .describe('The fal model that makes a picture from words alone.'),
    FAL_EDIT_MODEL: z
      .string()
      .default('fal-ai/flux-2-pro/edit')
      .describe('The fal model that makes a picture from reference pictures.'),
    FAL_CLIP_MODEL: z
      .string()
      .default('fal-ai/kling-video/v3/standard/image-to-video')
      .describe(
        "The fal model that turns a picture into a clip. Kling 3's clips last 3 to 15 seconds, and other " +
          'models are asked for 5 or 10.',
      ),
    OPENAI_IMAGE_MODEL: z
      .string()
      .default('gpt-image-2.6-flare')
      .describe('The OpenAI model that makes pictures, when `BACKLINE_PICTURE` lists `openai`.'),
    PIAPI_KEY: key
      .optional()
      .describe(
        'The key for PiAPI, which makes clips with Kling. By itself it selects nothing, because PiAPI ' +
          'needs pictures from another provider. Also list `piapi` in `BACKLINE_CLIP`.',
      ),
    PIAPI_BASE_URL: httpUrl.default('https://api.piapi.ai').describe("The address of PiAPI's API."),
    PIAPI_UPLOAD_URL: httpUrl
      .default('https://upload.theapi.app')
      .describe("The address of PiAPI's file store, to which each clip's first frame is uploaded."),
    PIAPI_KLING_VERSION: z
      .string()
      .default('1.6')
      .describe(
        'The version of Kling to ask PiAPI for. Clips last 5 or 10 seconds. Another version has another ' +
          'price, which you can give in `BACKLINE_PRICES`.',
      ),
    PIAPI_KLING_MODE: z
      .enum(['std', 'pro'], 'must be std or pro')
      .default('std')
      .describe(
        'Whether Kling works in its standard or its professional mode. The two have different prices.',
      ),
  },
} satisfies SettingGroup;

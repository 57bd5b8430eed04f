import { z } from 'zod';
import type { SettingGroup } from './group.ts';
import { between, path } from './kinds.ts';

const dollars = z
  .string()
  .transform((value): unknown => value.replace(/^\$(?=.)/, ''))
  .pipe(between(0, 1e7));

export const spendGroup = {
  title: 'Spend',
  summary:
    'There is no ceiling or quota unless you set one, and they apply whether or not billing is on. ' +
    'Days and calendar months are those of `BACKLINE_TIME_ZONE`.',
  page: 'spend.md',
  shape: {
    BACKLINE_PRICES: path
      .optional()
      .describe(
        "The path of a JSON file that overrides any of the [providers' prices](providers.md), which " +
          'estimates, ceilings and charges use.',
      ),
    BACKLINE_DAILY_SPEND: dollars
      .optional()
      .describe('The most that the whole installation may spend at providers in a day, in US dollars.'),
    BACKLINE_MONTHLY_SPEND: dollars
      .optional()
      .describe('The most that the whole installation may spend at providers in a month, in US dollars.'),
    BACKLINE_BUSINESS_DAILY_SPEND: dollars
      .optional()
      .describe('The most that a business with no ceiling of its own may spend in a day, in US dollars.'),
    BACKLINE_BUSINESS_MONTHLY_SPEND: dollars
      .optional()
      .describe('The most that a business with no ceiling of its own may spend in a month, in US dollars.'),
    BACKLINE_BUSINESS_STORAGE_MB: between(0, 1e9)
      .optional()
      .describe(
        'The most megabytes that a business with no quota of its own may store, counting uploads and ' +
          'working files. At its quota, it gets HTTP 507 for a new task or upload.',
      ),
  },
} satisfies SettingGroup;

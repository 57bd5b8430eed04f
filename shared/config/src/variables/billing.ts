import { z } from 'zod';
import type { SettingGroup } from './group.ts';
import { onOrOff, path } from './kinds.ts';

export const billingGroup = {
  title: 'Billing',
  summary: 'Businesses can be made to pay for their tasks in credits.',
  page: 'accounts.md',
  shape: {
    BACKLINE_BILLING: onOrOff
      .default(false)
      .describe('Whether a business pays credits for each task. With `on`, everyone needs a key.'),
    BACKLINE_PLANS: path
      .optional()
      .describe(
        'The path of a JSON file that sets the currency, the price of a credit, fixed prices by agent, ' +
          'and the plans. If it is unset, a credit is one US dollar, and the plans are Free, Starter and ' +
          'Station.',
      ),
    BACKLINE_MERCHANT: z
      .string()
      .default('Backline')
      .describe('The name by which payment mandates know this installation.'),
  },
} satisfies SettingGroup;

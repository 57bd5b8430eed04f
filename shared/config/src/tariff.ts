import { z } from 'zod';
import { readJsonSetting } from './json-setting.ts';

/** The most credits in one entry of a ledger. */
export const MAX_CREDITS = 1_000_000;

const money = z.number('must be a number, such as 2.5').min(0, 'cannot be negative');
const credits = z.int('must be a whole number').max(MAX_CREDITS, `may be ${MAX_CREDITS} at most`);

const plan = z.strictObject({
  id: z.string().regex(/^[a-z\d-]{1,40}$/, 'must be lower-case letters, digits and dashes'),
  name: z.string().min(1, 'cannot be empty'),
  credits: credits.min(0, 'cannot be negative'),
  price: money.default(0),
});

const tariff = z.strictObject({
  currency: z
    .string()
    .trim()
    .toUpperCase()
    .regex(/^[A-Z]{3}$/, 'must be a code such as USD')
    .default('USD'),
  creditPrice: money.default(1),
  /** How much of the currency a US dollar is, since providers' prices are in dollars. */
  exchangeRate: money.positive('must be more than 0').default(1),
  /** A fixed price in credits for one product, by agent. `draft` prices a draft of an ad. */
  costs: z.record(z.string(), credits.min(1, 'must be at least 1, as no agent is free')).default({}),
  plans: z
    .array(plan)
    .refine(
      (plans) => new Set(plans.map(({ id }) => id)).size === plans.length,
      'must each have an id of their own',
    )
    .default([
      { id: 'free', name: 'Free', credits: 0, price: 0 },
      { id: 'starter', name: 'Starter', credits: 25, price: 25 },
      { id: 'station', name: 'Station', credits: 250, price: 250 },
    ]),
});

export type Plan = z.output<typeof plan>;
export type Tariff = z.output<typeof tariff>;

export function readTariff(path: string | undefined): Tariff {
  return readJsonSetting('BACKLINE_PLANS', path, tariff);
}

export function tariffWarnings({ currency, exchangeRate }: Tariff): string[] {
  return currency !== 'USD' && exchangeRate === 1
    ? [
        `BACKLINE_PLANS counts in ${currency}, and so takes a dollar at providers for 1 ${currency}. Set its exchangeRate.`,
      ]
    : [];
}

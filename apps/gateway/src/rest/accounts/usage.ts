import {
  findBusiness,
  limitsOf,
  readSpent,
  readSpentBy,
  readStoredBytes,
  type Spent,
  setLimits,
} from '@backline/accounts';
import type { SpendCeilings } from '@backline/config';
import { type BusinessRow, businesses, isUuid } from '@backline/database';
import type { Engine } from '@backline/engine';
import { inArray } from 'drizzle-orm';
import { z } from 'zod';
import type { GatewayContext } from '../../context.ts';
import type { Api } from '../api.ts';
import { byId } from '../schemas.ts';

const spent = { today: z.number().describe('In dollars'), month: z.number() };
const spend = z.object({
  ...spent,
  daily_ceiling: z.number().nullable(),
  monthly_ceiling: z.number().nullable(),
});

const usageBody = z
  .object({ spend, storage: z.object({ megabytes: z.number(), quota: z.number().nullable() }) })
  .meta({ id: 'Usage' });

const spendBody = spend.extend({
  providers: z.array(z.object({ name: z.string(), ...spent })),
  owners: z
    .array(z.object({ id: z.string(), name: z.string().nullable().describe('Null for a service'), ...spent }))
    .describe('The hundred that have spent most this month'),
});

export type UsageBody = z.output<typeof usageBody>;
export type SpendBody = z.output<typeof spendBody>;

function writeSpend(sums: Spent, { dailyDollars, monthlyDollars }: SpendCeilings): z.output<typeof spend> {
  return { ...sums, daily_ceiling: dailyDollars ?? null, monthly_ceiling: monthlyDollars ?? null };
}

async function writeUsage({ db, config }: Engine, business: BusinessRow): Promise<UsageBody> {
  const limits = limitsOf(config, business);
  return {
    spend: writeSpend(await readSpent(db, config, business.id), limits),
    storage: { megabytes: (await readStoredBytes(db, business)) / 1e6, quota: limits.storageMb ?? null },
  };
}

export function usageRoutes(api: Api, { engine }: GatewayContext): void {
  const { db, config } = engine;

  api.get(
    '/businesses/:id/usage',
    {
      schema: {
        tags: ['Businesses'],
        summary: 'What it has spent at providers and what it stores, beside its limits',
        params: byId,
        response: { 200: usageBody },
      },
    },
    async ({ caller, params }) => writeUsage(engine, await findBusiness(db, caller, params.id)),
  );

  const limit = (most: number): z.ZodOptional<z.ZodNullable<z.ZodNumber>> => {
    const rule = `must be a number from 0 to ${most}, or null for the default.`;
    return z.number(rule).min(0, rule).max(most, rule).nullable().optional();
  };
  api.patch(
    '/admin/businesses/:id/limits',
    {
      config: { staffOnly: true },
      schema: {
        tags: ['Admin'],
        summary:
          "Set a business's ceilings in dollars, and its quota in megabytes. Null restores the default",
        params: byId,
        body: z.strictObject({
          daily_ceiling: limit(1e7),
          monthly_ceiling: limit(1e7),
          storage_quota: limit(1e9),
        }),
        response: { 200: usageBody },
      },
    },
    async ({ caller, params, body }) => {
      const { id } = await findBusiness(db, caller, params.id);
      const changes = {
        dailyDollars: body.daily_ceiling,
        monthlyDollars: body.monthly_ceiling,
        storageMb: body.storage_quota,
      };
      return writeUsage(engine, await db.transaction((transaction) => setLimits(transaction, id, changes)));
    },
  );

  api.get(
    '/admin/spend',
    {
      config: { staffOnly: true },
      schema: {
        tags: ['Admin'],
        summary: 'What has been spent at providers today and this month',
        response: { 200: spendBody },
      },
    },
    async () => {
      const owners = await readSpentBy(db, config, 'owner');
      const ids = owners.map(({ name }) => name).filter(isUuid);
      const named = await db.select().from(businesses).where(inArray(businesses.id, ids));
      return {
        ...writeSpend(await readSpent(db, config), config.spendCeilings),
        providers: await readSpentBy(db, config, 'provider'),
        owners: owners.map(({ name: id, ...sums }) => ({
          id,
          name: named.find((one) => one.id === id)?.name ?? null,
          ...sums,
        })),
      };
    },
  );
}

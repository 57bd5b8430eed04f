import { inDollars } from '@backline/contracts';
import type { SpendBody, UsageBody } from '@backline/gateway/bodies';
import { type Command, InvalidArgumentError } from 'commander';
import { table } from '../terminal/output.ts';
import { asOperator, overRest, route } from './common/rest-command.ts';

/** `default` takes a business's own limit away. */
type Limit = number | 'default';

export function addSpendCommands(admin: Command): void {
  overRest(
    admin.command('spend').description('Print what providers have cost today and this month'),
    async ({ api }) => {
      const spend = await api.call<SpendBody>('GET', '/admin/spend');
      const sums = ({ today, month }: Pick<SpendBody, 'today' | 'month'>): string[] =>
        [today, month].map(inDollars);
      const parts = [
        spendRows(spend),
        [['PROVIDER', 'TODAY', 'MONTH'], ...spend.providers.map((one) => [one.name, ...sums(one)])],
        [
          ['OWNER', 'NAME', 'TODAY', 'MONTH'],
          ...spend.owners.map((one) => [one.id, one.name ?? '', ...sums(one)]),
        ],
      ];
      return [
        spend,
        parts
          .filter((rows) => rows.length > 1)
          .map((rows) => table(rows))
          .join('\n\n'),
      ];
    },
    asOperator,
  );

  const limits = admin
    .command('limits')
    .description("Print a business's spend and storage, or set its limits. `default` takes one away")
    .argument('<business>', 'Its id, from `backline admin users`')
    .option('--daily <dollars>', 'The most that it may cost at providers in a day', parseLimit)
    .option('--monthly <dollars>', 'The same, in a calendar month', parseLimit)
    .option('--storage <megabytes>', 'The most that it may store', parseLimit);
  overRest<Partial<Record<'daily' | 'monthly' | 'storage', Limit>>>(
    limits,
    async ({ api, args, options: { daily, monthly, storage } }) => {
      const [daily_ceiling, monthly_ceiling, storage_quota] = [daily, monthly, storage].map((limit) =>
        limit === 'default' ? null : limit,
      );
      const changes = { daily_ceiling, monthly_ceiling, storage_quota };
      const usage = await api.call<UsageBody>('PATCH', route`/admin/businesses/${args[0]}/limits`, changes);
      const { megabytes, quota } = usage.storage;
      const stored = [
        'storage',
        `${megabytes.toFixed(1)} MB`,
        quota === null ? 'no quota' : `of ${quota} MB`,
      ];
      return [usage, table([...spendRows(usage.spend), stored])];
    },
    asOperator,
  );
}

function spendRows({ today, month, daily_ceiling, monthly_ceiling }: UsageBody['spend']): string[][] {
  const of = (ceiling: number | null): string =>
    ceiling === null ? 'no ceiling' : `of ${inDollars(ceiling)}`;
  return [
    ['today', inDollars(today), of(daily_ceiling)],
    ['this month', inDollars(month), of(monthly_ceiling)],
  ];
}

function parseLimit(value: string): Limit {
  if (value === 'default') return value;
  if (/^\$?\d+(\.\d+)?$/.test(value)) return Number(value.replace('$', ''));
  throw new InvalidArgumentError('Give a number such as 12.50, or default.');
}

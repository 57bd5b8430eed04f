import type {
  BusinessBody,
  EntryBody,
  StatsBody,
  SubscriptionBody,
  UserBody,
} from '@backline/gateway/bodies';
import { Command } from 'commander';
import { table } from '../terminal/output.ts';
import {
  asOperator,
  type Invocation,
  listing,
  overRest,
  paged,
  route,
  type Shown,
  wholeNumber,
} from './common/rest-command.ts';
import { addSpendCommands } from './spend.ts';

const SHOWN_ONCE = 'The key is shown only now. `backline auth login` remembers it.';

export function adminCommand(parent: Command): Command {
  const admin = new Command('admin')
    .description('Manage users, credits, plans and spend')
    .copyInheritedSettings(parent);
  const add = <Options = object>(
    command: Command,
    run: (invocation: Invocation<Options>) => Promise<Shown>,
  ): Command => overRest(command, run, asOperator);
  const named = (usage: string, description: string): Command =>
    admin.command(usage).description(description);

  for (const [usage, role, description] of [
    ['create <email>', 'admin', 'Create an admin, and print their key'],
    ['add-user <email>', 'user', 'Create a user with a business, and print their key'],
  ] as const) {
    const command = named(usage, description)
      .option('--name <name>', 'Their name')
      .option('--business <name>', "Their business's name");
    add<{ name?: string; business?: string }>(
      command,
      async ({ api, args: [email], options: { name, business } }) => {
        const user = await api.call<UserBody & { key: string }>('POST', '/admin/users', {
          email,
          name,
          role,
          business_name: business,
        });
        const rows = [
          [role, `${user.email} (${user.id})`],
          ['business', String(user.default_business_id)],
          ['key', user.key],
        ];
        return [user, `${table(rows)}\n${SHOWN_ONCE}`];
      },
    );
  }

  add(paged(named('users', 'List the users')), (invocation) =>
    listing<UserBody>(
      invocation,
      { path: '/admin/users', name: 'users' },
      {
        ID: (u) => u.id,
        EMAIL: (u) => u.email,
        NAME: (u) => u.name,
        ROLE: (u) => (u.disabled ? 'disabled' : u.role),
        BUSINESS: (u) => u.default_business_id,
      },
    ),
  );

  add(named('key <user>', 'Make a new key for a user, by address or id'), async ({ api, args }) => {
    const made = await api.call<{ key: string }>('POST', route`/admin/users/${args[0]}/api-keys`);
    return [made, `${made.key}\n${SHOWN_ONCE}`];
  });

  for (const [verb, disabled, description] of [
    ['disable', true, 'Shut a user out'],
    ['enable', false, 'Let a user back in'],
  ] as const) {
    add(named(`${verb} <user>`, description), async ({ api, args }) => {
      const user = await api.call<UserBody>('PATCH', route`/admin/users/${args[0]}`, { disabled });
      return [user, `${user.name} is ${verb}d.`];
    });
  }

  add(named('stats', 'Print totals of users, tasks and credits'), async ({ api }) => {
    const stats = await api.call<StatsBody>('GET', '/admin/stats');
    const inWords = (value: number | Record<string, number>): string =>
      typeof value === 'number'
        ? String(value)
        : Object.entries(value)
            .map(([name, count]) => `${count} ${name}`)
            .join(', ') || '0';
    return [
      stats,
      table(Object.entries(stats).map(([name, value]) => [name.replace('_', ' '), inWords(value)])),
    ];
  });

  const ofCredits = (verb: string, description: string): Command =>
    named(verb, description)
      .argument('<business>', 'Its id, from `backline admin users`')
      .argument('<credits>', 'How many', wholeNumber);

  for (const [verb, path, description] of [
    ['grant', 'credits', 'Give a business credits, or take some back with a negative number'],
    ['settle', 'settlements', 'Record that credits bought on account are paid for'],
  ] as const) {
    const command = ofCredits(verb, description).option('--note <text>', 'For the ledger');
    add<{ note?: string }>(command, async ({ api, args: [business, credits], options: { note } }) => {
      const entry = await api.call<EntryBody>('POST', route`/admin/businesses/${business}/${path}`, {
        credits: Number(credits),
        note,
      });
      return [entry, `Booked. The balance is ${entry.balance}.`];
    });
  }

  add(
    ofCredits('credit-line', 'Set how many credits a business may buy on account'),
    async ({ api, args: [id, credits] }) => {
      const business = await api.call<BusinessBody>('PATCH', route`/admin/businesses/${id}`, {
        credit_line: Number(credits),
      });
      return [
        business,
        `${business.name} may owe for ${business.credit_line} credits, and owes for ${business.owed}.`,
      ];
    },
  );

  add(paged(named('subscriptions', 'List the changes of plan that await approval')), (invocation) =>
    listing<SubscriptionBody>(
      invocation,
      { path: '/subscriptions', name: 'subscriptions', query: { status: 'pending' } },
      { ID: (s) => s.id, BUSINESS: (s) => s.business_id, PLAN: (s) => s.plan, CREDITS: (s) => s.credits },
    ),
  );

  for (const [verb, description] of [
    ['approve', 'Approve a change of plan, which grants its credits'],
    ['decline', 'Decline a change of plan'],
  ] as const) {
    add(named(`${verb} <subscription>`, description), async ({ api, args }) => {
      const change = await api.call<SubscriptionBody>('POST', route`/admin/subscriptions/${args[0]}/${verb}`);
      return [change, `The change to ${change.plan} is ${change.status}.`];
    });
  }
  addSpendCommands(admin);
  return admin;
}

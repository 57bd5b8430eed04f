import { createInterface } from 'node:readline/promises';
import { Writable } from 'node:stream';
import { loadConfig } from '@backline/config';
import type { BusinessBody, ProfileBody, SubscriptionBody, TariffBody } from '@backline/gateway/bodies';
import { Command } from 'commander';
import { connectToFolder } from '../connection/connect.ts';
import { forgetLogin, saveLogin } from '../connection/login.ts';
import { printNote, table } from '../terminal/output.ts';
import { listing, overRest, paged, type Shown } from './common/rest-command.ts';

export function accountCommands(parent: Command): Command[] {
  const auth = new Command('auth').description('Sign in to a server').copyInheritedSettings(parent);

  let key = '';
  const login = auth
    .command('login')
    .description('Check a key and remember it, with its server. It is asked for, or read from standard input')
    .option('--key <key>', 'The key. Other users of this machine can see a flag');
  overRest<{ server?: string }>(
    login,
    async ({ api, options }) => {
      const profile = await api.call<ProfileBody>('GET', '/users/me');
      // A server that needs no key lets anything in.
      if (!profile.id && !options.server)
        throw new Error("That is no user's key. `backline admin create` makes one.");
      await saveLogin(loadConfig(), { server: options.server, key });
      return describe(profile, options.server);
    },
    async (config, url, signal) => {
      key = (login.opts().key ?? (await askForKey())).trim();
      if (!/^[!-~]+$/.test(key)) throw new Error('That is no key. Copy it again.');
      return url ? { url, key, release: async () => {} } : connectToFolder(config, key, signal);
    },
  );

  overRest(
    auth.command('status').description('Say who you are, and your credits'),
    async ({ api, isFleeting }) =>
      describe(await api.call('GET', '/users/me'), isFleeting ? undefined : api.url),
  );

  overRest(
    auth.command('use').description('Choose your default business').argument('<business>', 'Its id'),
    async ({ api, args, isFleeting }) => {
      await api.call('PATCH', '/users/me', { default_business_id: args[0] });
      return describe(await api.call('GET', '/users/me'), isFleeting ? undefined : api.url);
    },
  );

  auth
    .command('logout')
    .description('Forget the key')
    .action(async () => {
      await forgetLogin(loadConfig());
      printNote('Signed out.');
    });

  const businesses = overRest(
    paged(new Command('businesses').description('List the businesses that you may act for')),
    (invocation) =>
      listing<BusinessBody>(
        invocation,
        { path: '/businesses', name: 'businesses' },
        {
          ID: (b) => b.id,
          NAME: (b) => b.name,
          PLAN: (b) => b.plan,
          CREDITS: (b) => b.credits,
          OWED: (b) => b.owed,
          LINE: (b) => b.credit_line,
        },
      ),
  );

  const plans = new Command('plans').description('List the plans and prices').copyInheritedSettings(parent);
  overRest(plans, async ({ api }) => {
    const tariff = await api.call<TariffBody>('GET', '/plans');
    const rows = tariff.plans.map(({ id, name, credits, price }) => [
      id,
      name,
      String(credits),
      `${price} ${tariff.currency}`,
    ]);
    const costs = Object.entries(tariff.costs).map(
      ([agent, credits]) => `${agent} ${credits}${tariff.fixed?.includes(agent) === false ? '+' : ''}`,
    );
    const footer = tariff.billing
      ? `Credits for each product: ${costs.join(', ')}.\nA + means more, if the task spends more at providers. A credit is ${tariff.credit_price} ${tariff.currency}.`
      : 'Billing is off, so nothing costs credits.';
    return [tariff, `${table([['ID', 'NAME', 'CREDITS', 'PRICE'], ...rows])}\n${footer}`];
  });
  overRest(
    plans.command('choose').description('Change the plan of your default business').argument('<plan>'),
    async ({ api, args }) => {
      const change = await api.call<SubscriptionBody>('POST', '/subscriptions/checkout', { plan: args[0] });
      const text =
        change.status === 'pending'
          ? `The ${change.plan} plan awaits an admin's approval, as ${change.id}.`
          : `The plan is now ${change.plan}.`;
      return [change, text];
    },
  );

  return [auth, businesses, plans];
}

function describe(profile: ProfileBody, server = 'the data folder'): Shown {
  const { name, email, role, business } = profile;
  const rows = [
    ['server', server],
    ['user', name ? `${name}${email && email !== name ? ` <${email}>` : ''}` : 'none'],
    ['role', role],
    ...(business
      ? [
          ['business', `${business.name} (${business.id})`],
          ['credits', String(business.credits)],
        ]
      : []),
  ];
  return [profile, table(rows)];
}

/** With no echo, since it is a secret. */
async function askForKey(): Promise<string> {
  const output = new Writable({ write: (_chunk, _encoding, done) => done() });
  const lines = createInterface({ input: process.stdin, output, terminal: process.stdin.isTTY });
  if (process.stdin.isTTY) printNote('Paste your API key, and press Enter. It will not show.');
  try {
    for await (const line of lines) return line;
    return '';
  } finally {
    lines.close();
  }
}

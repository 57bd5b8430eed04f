import { mkdirSync, realpathSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { later, temporaryFolder } from '../support/cleanup.ts';
import { smallDisk } from '../support/disks.ts';
import { startDouble } from '../support/doubles/double.ts';
import { freshEnvironment } from '../support/environment.ts';
import { addUser, SERVICE_KEY, UNLIMITED } from '../support/rest.ts';
import { HAS_DISK } from './faults.ts';
import { startFleet } from './fleet.ts';
import { CREDIT_PRICE } from './ledger.ts';
import { BUSINESSES } from './orders.ts';
import { startProviders } from './providers.ts';
import { startReceiver } from './receiver.ts';
import { without } from './safeguards.ts';
import { startStores } from './stores.ts';
import { startWatch } from './watch.ts';

/** A whole installation and the world around it, all on loopback. */
export async function setStage(options) {
  const patch = options.without && without(options.without);
  // It holds the data folder and PostgreSQL's tables.
  const disk = HAS_DISK ? smallDisk(1000) : undefined;
  const folder = realpathSync(disk?.folder ?? temporaryFolder());
  const plans = join(temporaryFolder(), 'plans.json');
  writeFileSync(plans, JSON.stringify({ creditPrice: CREDIT_PRICE }));
  const [data, temporary] = ['data', 'tmp'].map((name) => join(folder, name));
  mkdirSync(temporary);
  const stores = await startStores(disk);
  const providers = await startProviders();
  const watch = startWatch();
  later(() => watch.stop());
  const receiver = await startReceiver(watch);
  const holds = new Map();
  const checkpoints = await startDouble(async ({ path, query }) => {
    await holds.get(path.slice(1))(Number(query.get('pid')));
    return {};
  });

  const env = await freshEnvironment({
    ...stores.env,
    ...providers.env,
    ...UNLIMITED,
    ...patch,
    TMPDIR: temporary,
    BACKLINE_DATA: data,
    BACKLINE_LOG_LEVEL: 'debug',
    BACKLINE_BILLING: 'on',
    BACKLINE_PLANS: plans,
    // Never reached, but every paid call then takes its turn at the count.
    BACKLINE_DAILY_SPEND: '100000',
    BACKLINE_ALLOW_HOSTS: new URL(receiver.url).host,
    BACKLINE_WEBHOOK_SECRET: `whsec_${Buffer.alloc(32, 'chaos').toString('base64')}`,
    BACKLINE_STORE_WAIT_SECONDS: '5',
    BACKLINE_POLL_SECONDS: '0.5',
    BACKLINE_MUSIC_PER_MINUTE: '6000',
    SERVICE_API_KEYS: SERVICE_KEY,
  });
  const fleet = await startFleet({ env, folder, stores, watch });
  const credits = options.tasks * 100;
  const users = await Promise.all(
    Array.from({ length: BUSINESSES }, () => addUser(fleet.gateways[0].run.url, { credits })),
  );
  const world = { stores, providers, receiver, checkpoints: { url: checkpoints.url, holds } };
  return { ...world, disk, folder, data, temporary, watch, fleet, users, credits, clients: [], struck: [] };
}

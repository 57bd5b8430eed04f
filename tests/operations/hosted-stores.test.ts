// Stores as hosts offer them: pooled, limited, encrypted, clustered, late, or behind a proxy.
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { createServer as createHttpsServer } from 'node:https';
import { connect, createServer } from 'node:net';
import { join } from 'node:path';
import { createServer as createTlsServer } from 'node:tls';
import { parseConfig } from '@backline/config';
import { openStorage } from '@backline/storage';
import { Redis } from 'ioredis';
import pg from 'pg';
import { describe, expect, it } from 'vitest';
import { statusText } from '../support/a2a.ts';
import { backline, launch, serve, servePuppet } from '../support/backline.ts';
import { launchBrowser, openPage } from '../support/browser.ts';
import { later, temporaryFolder } from '../support/cleanup.ts';
import { startDouble } from '../support/doubles/double.ts';
import { cluster, freshEnvironment, query } from '../support/environment.ts';
import { makeCertificate, startNginx, startPgBouncer } from '../support/proxies.ts';
import { freePort, startPostgres, startRedis } from '../support/servers.ts';

async function listening(server) {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  later(() => void server.close());
  return server.address().port;
}

async function kept(starting) {
  const server = await starting;
  later(server.remove);
  return server;
}

async function expectWork(env) {
  const server = await servePuppet(env);
  const said = await Promise.all(
    ['one', 'two', 'three'].map(async (say) => statusText(await server.puppet.send({ say }))),
  );
  expect(said).toEqual(['Said one', 'Said two', 'Said three']);
  return server;
}

const START = ['serve', '--port', '0'];

describe.runIf(cluster)('PostgreSQL', () => {
  it('behind PgBouncer in transaction mode is refused with the remedy, and works with a direct URL', async () => {
    const env = await freshEnvironment({ REDIS_URL: '' });
    const pooled = { ...env, DATABASE_URL: await startPgBouncer(env.DATABASE_URL, 'transaction') };
    expect(await backline(START, pooled)).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('also set DATABASE_DIRECT_URL'),
    });
    for (const _ of [1, 2])
      await (await expectWork({ ...pooled, DATABASE_DIRECT_URL: env.DATABASE_URL })).kill('SIGTERM');
    expect((await backline(['backup', temporaryFolder()], pooled)).code).toBe(0);
  });

  it('behind PgBouncer in session mode needs nothing more', async () => {
    const env = await freshEnvironment({ REDIS_URL: '' });
    await expectWork({ ...env, DATABASE_URL: await startPgBouncer(env.DATABASE_URL, 'session') });
  });

  it('that allows 20 connections serves two processes with no Redis, and one that allows 3 is refused', async () => {
    const env = await freshEnvironment({ REDIS_URL: '' });
    const [url, username] = [new URL(env.DATABASE_URL), `small_${randomUUID().slice(0, 8)}`];
    await query(
      url.href,
      `CREATE ROLE ${username} LOGIN CONNECTION LIMIT 20; ALTER DATABASE ${url.pathname.slice(1)} OWNER TO ${username}`,
    );
    const small = { ...env, DATABASE_URL: Object.assign(url, { username }).href };
    const servers = [
      await expectWork(small),
      await expectWork({ ...small, BACKLINE_DATA: temporaryFolder() }),
    ];
    for (const server of servers) expect((await server.kill('SIGTERM')).stdout).not.toContain('too many');
    await query(env.DATABASE_URL, `ALTER ROLE ${username} CONNECTION LIMIT 3`);
    expect((await backline(START, small)).stderr).toContain('allows this user 3 connections');
  });

  it('with a private certificate names sslrootcert, which then works', async () => {
    const { cert, key } = makeCertificate();
    const { url } = await kept(
      startPostgres({ more: ['-l', '-c', `ssl_cert_file=${cert}`, '-c', `ssl_key_file=${key}`] }),
    );
    const DATABASE_URL = `${url.replace('127.0.0.1', 'localhost')}/postgres?sslmode=require`;
    const refused = await backline(['doctor'], { DATABASE_URL });
    expect([refused.stdout, refused.stderr]).toEqual([
      expect.stringMatching(/✗ +records .*Add sslrootcert=PATH/),
      '',
    ]);
    expect((await backline(['doctor'], { DATABASE_URL: `${DATABASE_URL}&sslrootcert=${cert}` })).code).toBe(
      0,
    );
  });

  it('whose lock on migrations is held says who holds it, and heeds SIGTERM meanwhile', async () => {
    const env = await freshEnvironment();
    const holder = new pg.Client(env.DATABASE_URL);
    await holder.connect();
    later(() => holder.end());
    await holder.query(`SELECT pg_advisory_lock(hashtext('backline migrations'))`);
    const server = launch(START, env);
    await server.said(`pg_terminate_backend(${holder.processID})`);
    expect((await server.kill('SIGTERM')).code).toBe(130);
  });
});

describe.runIf(cluster)('Redis', () => {
  it('in cluster mode gets a prefix that keeps the queues in one slot', async () => {
    const { url } = await kept(startRedis({ more: ['--cluster-enabled', 'yes'] }));
    const admin = new Redis(url);
    later(() => admin.disconnect());
    await admin.call('cluster', 'addslotsrange', 0, 16_383);
    await expect.poll(() => admin.call('cluster', 'info')).toContain('cluster_state:ok');
    await expectWork(await freshEnvironment({ REDIS_URL: url }));
  });

  it('behind a host that routes by name is told that name', async () => {
    const { cert, key } = makeCertificate();
    const router = createTlsServer({ cert: readFileSync(cert), key: readFileSync(key) }, (socket) => {
      if (socket.servername !== 'localhost') return socket.destroy();
      const onward = connect(new URL(cluster.redis).port, '127.0.0.1');
      socket
        .on('error', () => {})
        .pipe(onward)
        .pipe(socket);
    });
    const REDIS_URL = `rediss://localhost:${await listening(router)}`;
    expect((await backline(['doctor'], { REDIS_URL, NODE_EXTRA_CA_CERTS: cert })).stdout).toMatch(/✓ +queue/);
  });
});

describe.runIf(cluster)('a server', () => {
  it('waits for stores that start after it, and says for which', async () => {
    const [postgres, redis] = [await kept(startPostgres()), await kept(startRedis())];
    await Promise.all([postgres.stop(), redis.stop()]);
    const server = launch(
      START,
      await freshEnvironment({ DATABASE_URL: `${postgres.url}/postgres`, REDIS_URL: redis.url }),
    );
    await server.said('Check DATABASE_URL. Trying again');
    await postgres.start();
    await server.said('Check REDIS_URL. Trying again');
    await redis.start();
    await server.said('serving at');
  });

  it.each([
    ['DATABASE_URL', 'postgres://me@'],
    ['REDIS_URL', 'redis://'],
    ['S3_ENDPOINT', 'http://'],
  ])('heeds SIGTERM while the store at %s accepts and says nothing', async (name, scheme) => {
    const silent = createServer((socket) => socket.on('error', () => {}));
    const server = launch(
      START,
      await freshEnvironment({ [name]: `${scheme}127.0.0.1:${await listening(silent)}` }),
    );
    await once(silent, 'connection');
    expect((await server.kill('SIGTERM')).code).toBe(130);
  });

  it('behind nginx, under a prefix, shows its API pages, and a command names the limit on uploads', async ({
    onTestFinished,
  }) => {
    const port = await freePort();
    const url = `http://127.0.0.1:${port}/radio`;
    await startNginx(
      port,
      (await serve(await freshEnvironment({ BACKLINE_PUBLIC_URL: url }), ['--no-auth'])).url,
    );
    const page = await openPage(await launchBrowser(), `${url}/docs`, { onTestFinished });
    await page.getByText('/api/v1/ads/create', { exact: true }).waitFor();

    const read = join(temporaryFolder(), 'read.wav');
    writeFileSync(read, Buffer.alloc(2e6));
    const { stderr } = await backline(['ad', '--business', 'Acme', '--read', read, '--server', url], {});
    expect(stderr).toContain('client_max_body_size');
    const made = await backline(
      ['ad', '--business', 'Acme', '--copy', 'Pies.', '--duration', '6', '--server', url],
      {},
    );
    expect(made).toMatchObject({ code: 0 });
  });
});

it.runIf(cluster)('sends no key in the clear to an agent whose proxy hides that it has TLS', async () => {
  const { cert, key } = makeCertificate();
  const plain = await startDouble(() => ({ json: {} }));
  const card = { name: 'Behind a proxy', url: plain.url.replace('127.0.0.1', 'localhost') };
  const proxy = createHttpsServer({ cert: readFileSync(cert), key: readFileSync(key) }, (_, response) =>
    response.setHeader('content-type', 'application/json').end(JSON.stringify(card)),
  );
  const { stderr } = await backline(
    ['agent', 'task', `https://localhost:${await listening(proxy)}`, 'task'],
    { NODE_EXTRA_CA_CERTS: cert, BACKLINE_API_KEY: 'secret' },
  );
  expect([stderr, plain.requests]).toEqual([expect.stringContaining('the key would travel unencrypted'), []]);
});

describe('S3', () => {
  const settings = ({ url }) => ({
    S3_BUCKET: 'media',
    S3_ENDPOINT: url,
    AWS_ACCESS_KEY_ID: 'id',
    AWS_SECRET_ACCESS_KEY: 'secret',
  });

  it("takes Google's 404 for a file that is already gone", async () => {
    const google = await startDouble(() => ({ status: 404, body: '<Error><Code>NoSuchKey</Code></Error>' }));
    await expect(
      (await openStorage(parseConfig(settings(google)))).remove('tasks/gone'),
    ).resolves.toBeUndefined();
  });

  it('is not written to by `/ready`', async () => {
    const s3 = await startDouble(() => ({}));
    const { url } = await serve(await freshEnvironment(settings(s3)), ['--no-workers']);
    s3.reset();
    expect([(await fetch(`${url}/ready`)).status, s3.requests.map(({ method }) => method)]).toEqual([
      200,
      ['HEAD'],
    ]);
  });
});

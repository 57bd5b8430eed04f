import { execFile, execFileSync, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { copyFileSync, readFileSync, statSync } from 'node:fs';
import { connect, createServer } from 'node:net';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { createLogger, installedFile, parseConfig } from '@backline/config';
import { openDatabase } from '@backline/database';
import dotenv from 'dotenv';
import { describe, expect, it, vi } from 'vitest';
import { agentAt, download, reportOf, urlOf } from '../support/a2a.ts';
import { launch } from '../support/backline.ts';
import { later, temporaryFolder } from '../support/cleanup.ts';
import { COMPOSE_FILE, readCompose, readDockerfile } from '../support/compose.ts';
import { cluster, freshEnvironment, query } from '../support/environment.ts';

const OURS = ['gateway', 'worker', 'renderer'];
const STORES = ['postgres', 'redis', 's3'];

/** Runs the manual's own commands for writing a .env, in a new folder. */
function writeDotEnv() {
  const folder = temporaryFolder();
  const [, commands] = /```sh\n(.*?)```/s.exec(readFileSync(installedFile('docs/deployment.md'), 'utf8'));
  execFileSync('sh', ['-ec', commands], { cwd: folder });
  return { folder, secrets: dotenv.parse(readFileSync(join(folder, '.env'))) };
}

/** Another address for a server, as a published port is. */
async function publish(url) {
  const proxy = createServer((outside) => {
    const inside = connect(new URL(url).port, '127.0.0.1');
    outside.pipe(inside).pipe(outside);
    for (const socket of [inside, outside]) socket.on('error', () => outside.destroy()).unref();
  });
  await once(proxy.listen(0, '127.0.0.1'), 'listening');
  later(() => proxy.close());
  return `http://127.0.0.1:${proxy.address().port}`;
}

describe.runIf(cluster)('the deployment', () => {
  const { folder, secrets } = writeDotEnv();
  const { services, volumes } = readCompose(secrets);
  const dockerfile = readDockerfile();
  const all = (instruction) => dockerfile.filter(([name]) => name === instruction).map(([, value]) => value);

  it('builds in stages, from a pinned Node, an image with FFmpeg that does not run as root', () => {
    const [base, ...stages] = all('FROM');
    expect(base).toMatch(/^node:\d+\.\d+\.\d+-/);
    expect(stages).toEqual(['base AS build', 'base']);
    expect(all('RUN').join()).toMatch(/apt-get install .* ffmpeg/);
    expect(all('USER')).toEqual(['node']);
    // What the package ships, the image needs too.
    const { files } = JSON.parse(readFileSync(installedFile('package.json'), 'utf8'));
    for (const path of files) expect(all('COPY').join(' ')).toContain(`/app/${path} `);
  });

  it('pins its stores, keeps their data, and waits for them', () => {
    expect(Object.keys(services)).toEqual([...OURS, ...STORES]);
    for (const name of STORES) {
      expect(services[name].image).toMatch(/^[\w/]+:\d+\.\d+/);
      expect(volumes).toHaveProperty(services[name].volumes[0].split(':')[0]);
      expect(services[name].healthcheck.test[0]).toMatch(/^CMD/);
      for (const ours of OURS) expect(services[ours].depends_on[name].condition).toBe('service_healthy');
    }
    expect(services.redis.command.join(' ')).toContain('--appendonly yes --maxmemory-policy noeviction');
  });

  it('has no default secret, and publishes only the gateway and the media, on loopback', () => {
    expect(statSync(join(folder, '.env')).mode & 0o077).toBe(0);
    expect(Object.keys(secrets)).toHaveLength(6);
    for (const name of Object.keys(secrets)) {
      expect(() => readCompose({ ...secrets, [name]: '' })).toThrow(`${name}: write .env`);
    }
    const published = Object.values(services).flatMap(({ ports = [] }) => ports);
    expect(published).toEqual(['127.0.0.1:8000:8000', '127.0.0.1:8333:8333']);
    expect(services.gateway.environment.S3_PUBLIC_ENDPOINT).toBe('http://127.0.0.1:8333');
  });

  it("gives every process the stores' own credentials, an init, and time to drain", () => {
    const { POSTGRES_USER, POSTGRES_PASSWORD, POSTGRES_DB } = services.postgres.environment;
    for (const name of OURS) {
      const { environment, init, stop_grace_period, env_file } = services[name];
      expect(environment).toMatchObject({
        DATABASE_URL: `postgres://${POSTGRES_USER}:${POSTGRES_PASSWORD}@postgres:5432/${POSTGRES_DB}`,
        REDIS_URL: `redis://:${services.redis.command.at(-1)}@redis:6379`,
        BACKLINE_WEBHOOK_SECRET: secrets.BACKLINE_WEBHOOK_SECRET,
        ...services.s3.environment,
      });
      expect([init, env_file]).toEqual([true, '.env']);
      expect(Number.parseInt(stop_grace_period, 10) * 1000).toBeGreaterThan(
        parseConfig(environment).shutdownMs + 10_000,
      );
    }
  });

  it.runIf(spawnSync('docker', ['compose', 'version']).status === 0)('is valid to Docker Compose', () => {
    copyFileSync(COMPOSE_FILE, join(folder, 'docker-compose.yml'));
    const { status, stderr } = spawnSync('docker', ['compose', 'config', '--quiet'], { cwd: folder });
    expect(status, String(stderr)).toBe(0);
  });

  it('starts all at once on an empty database, and makes an ad that can be fetched from outside', async () => {
    const {
      DATABASE_URL,
      REDIS_URL,
      S3_BUCKET,
      S3_ENDPOINT,
      AWS_ACCESS_KEY_ID,
      AWS_SECRET_ACCESS_KEY,
      ...rest
    } = await freshEnvironment();
    const outside = await publish(S3_ENDPOINT);
    const dotEnv = {
      ...rest,
      ...secrets,
      S3_PUBLIC_ENDPOINT: outside,
      S3_ACCESS_KEY: AWS_ACCESS_KEY_ID,
      S3_SECRET_KEY: AWS_SECRET_ACCESS_KEY,
    };
    const compose = readCompose(dotEnv);
    const addresses = { '0.0.0.0': '127.0.0.1', 8000: '0' };
    const runs = OURS.map((name) => {
      const { command, environment } = compose.services[name];
      return launch(
        command.map((word) => addresses[word] ?? word),
        { ...dotEnv, ...environment, DATABASE_URL, REDIS_URL, S3_ENDPOINT, BACKLINE_DATA: temporaryFolder() },
      );
    });
    const [gateway, worker, renderer] = await Promise.all(runs.map(readyLine));

    const [, ...check] = JSON.parse(/CMD (.*)/.exec(all('HEALTHCHECK')[0])[1]);
    const isHealthy = (url) =>
      promisify(execFile)(
        process.execPath,
        check.map((word) => word.replace('http://127.0.0.1:8000', url)),
      ).then(
        () => true,
        () => false,
      );
    const urls = [gateway, worker, renderer].map(({ url }) => url);
    expect(await Promise.all(urls.map(isHealthy))).toEqual([true, true, true]);

    // The refusal of a name that is no queue lists all that there are.
    const { stderr } = await launch(['worker', '--except', 'nothing'], { ...rest, DATABASE_URL }).ended;
    const queues = /--except: there is no queue "nothing"\. Choose from: (.*)\./.exec(stderr)[1].split(', ');
    expect([gateway.queues, renderer.queues]).toEqual([[], ['render']]);
    expect([...worker.queues, ...renderer.queues].sort()).toEqual(queues.sort());

    const stranger = agentAt(`${gateway.url}/agents/ad`);
    expect((await stranger.post('tasks/get', { id: 'any' })).status).toBe(401);
    const ad = await stranger
      .as(secrets.SERVICE_API_KEYS)
      .send({ business: 'Acme', copy: 'Half price on Friday.', duration: 6, music: 'none' });
    expect(reportOf(ad).passed).toBe(true);
    expect(new URL(urlOf(ad, 'ad.wav')).origin).toBe(outside);
    expect((await download(ad, 'ad.wav')).toString('latin1', 8, 12)).toBe('WAVE');
    // The signature covers the host, so the link was made for the outer address and not merely rewritten.
    expect((await fetch(urlOf(ad, 'ad.wav').replace(outside, S3_ENDPOINT))).status).toBe(403);

    const ended = await Promise.all(runs.map((run) => run.kill('SIGTERM')));
    expect(ended.map(({ code }) => code)).toEqual([0, 0, 0]);
    expect(await isHealthy(gateway.url)).toBe(false);
  });

  it("runs its own migrations and BullMQ's once, when six start together with no Redis", async () => {
    const config = parseConfig(await freshEnvironment({ REDIS_URL: '' }));
    const log = createLogger(config, process.stderr.fd);
    const databases = await Promise.all(Array.from({ length: 6 }, () => openDatabase(config, log)));
    later(() => Promise.all(databases.map((database) => database.close())));
    await Promise.all(databases.map((database) => database.openQueuePool()));

    const column = async (sql) =>
      (await query(config.databaseUrl, sql)).rows.map(({ value }) => Number(value));
    const { entries } = JSON.parse(
      readFileSync(installedFile('shared/database/migrations/meta/_journal.json'), 'utf8'),
    );
    expect(await column('select created_at as value from drizzle.backline_migrations order by id')).toEqual(
      entries.map(({ when }) => when),
    );
    expect(await column('select min(version) as value from bullmq.migration')).toEqual([1]);
  });
});

async function readyLine(run) {
  const find = () => /^.*"msg":"ready".*\n/m.exec(run.stdout);
  await vi.waitUntil(() => find() || run.code !== undefined, { timeout: 60_000 });
  expect(run.code, run.stderr).toBeUndefined();
  return JSON.parse(find()[0]);
}

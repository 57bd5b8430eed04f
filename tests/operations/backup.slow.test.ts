import { createHash, randomUUID } from 'node:crypto';
import * as fs from 'node:fs';
import { join } from 'node:path';
import { installedFile, parseConfig } from '@backline/config';
import { processes, readDump } from '@backline/database';
import { sql } from 'drizzle-orm';
import { describe, expect, it, vi } from 'vitest';
import { checksumOf } from '../../apps/cli/src/backup/files.ts';
import { makeBackup } from '../../apps/cli/src/backup/make-backup.ts';
import { readManifest, writeManifest } from '../../apps/cli/src/backup/manifest.ts';
import { restoreBackup } from '../../apps/cli/src/backup/restore-backup.ts';
import { withDatabase } from '../../apps/cli/src/backup/with-database.ts';
import { download, file, reportOf, statusText, urlOf } from '../support/a2a.ts';
import { backline, launch, servePuppet } from '../support/backline.ts';
import { temporaryFolder } from '../support/cleanup.ts';
import { startSunoapi } from '../support/doubles/suno.ts';
import { cluster, freshEnvironment, query } from '../support/environment.ts';
import { addUser, restAt, SERVICE_KEY } from '../support/rest.ts';

/** PostgreSQL stores these in json but will not take them apart, and a line reader may break at the last. */
const AWKWARD = 'nul \u0000 half \ud83d "é\\ \n \u2028';
const EMBEDDED = { DATABASE_URL: '', REDIS_URL: '', S3_BUCKET: '', S3_ENDPOINT: '' };

const suno = await startSunoapi();
const SETTINGS = {
  ...suno.env,
  BACKLINE_MUSIC_PER_MINUTE: '1000000',
  SERVICE_API_KEYS: SERVICE_KEY,
  BACKLINE_BILLING: 'on',
};

/** On the cluster it is no superuser, and has its own bucket, as a backup takes whatever is in the bucket. */
async function newInstallation() {
  const env = await freshEnvironment(SETTINGS);
  if (!cluster) return env;
  const database = new URL(env.DATABASE_URL);
  const name = database.pathname.slice(1);
  await query(env.DATABASE_URL, `create role ${name} login; alter database ${name} owner to ${name}`);
  database.username = name;
  const S3_BUCKET = randomUUID();
  expect((await fetch(`${cluster.s3}/${S3_BUCKET}`, { method: 'PUT' })).status).toBe(200);
  return { ...env, DATABASE_URL: database.href, S3_BUCKET };
}

async function succeed(args, env) {
  const run = await backline([...args, '--json'], env);
  expect(run.code, run.stderr).toBe(0);
  return JSON.parse(run.stdout);
}

const filesIn = (folder) =>
  fs.readdirSync(folder, { recursive: true }).filter((name) => fs.statSync(join(folder, name)).isFile());
const sha256 = (content) => createHash('sha256').update(content).digest('hex');

/** A digest of each file but the manifest, and but for the running task. Rows and listings have no order. */
function contentsOf(folder) {
  const digestOf = (name) => {
    const bytes = fs.readFileSync(join(folder, name));
    if (!name.endsWith('.jsonl')) return sha256(bytes);
    const isRunning = (line) => name === 'records/tasks.jsonl' && line.includes(songId);
    return sha256(
      String(bytes)
        .split('\n')
        .filter((line) => !isRunning(line))
        .sort()
        .join('\n'),
    );
  };
  const names = filesIn(folder).filter((name) => name !== 'manifest.json');
  return Object.fromEntries(names.map((name) => [name, digestOf(name)]));
}

// An embedded installation with a finished ad, a revision, a ledger, and a paid job that is still running.
const original = await freshEnvironment({ ...SETTINGS, ...EMBEDDED });
const server = await servePuppet(original);
const user = await addUser(server.url, { credits: 10 });
suno.hold = true;
const songId = await user
  .agent('song')
  .start({ title: 'Beacon', tags: ['waltz'], lyrics: 'la la', duration: 10 });
const upload = file('upload', 'sound', 'no-ending');
upload.file.mimeType = 'audio/flac';
const first = await user.agent('puppet').send({ say: 'first' }, upload);
const revision = await user.agent('puppet').send({ revise: first.id, say: AWKWARD });
const live = join(temporaryFolder(), 'live');
const [ad] = await Promise.all([
  user.agent('ad').send({ business: 'Acme', copy: 'Half price on Friday.', duration: 6, music: 'none' }),
  succeed(['backup', live], original),
]);
const asked = await Promise.all(
  [user, restAt(server.url, SERVICE_KEY)].map((who) => who.ask('GET', '/admin/records')),
);
const mp3 = await download(ad, 'ad.mp3');
const ledger = await user.ledger();
await vi.waitUntil(() => suno.requests.length > 1, { timeout: 60_000 });
await server.kill('SIGTERM');
const backup = join(temporaryFolder(), 'backup');
const made = await succeed(['backup', backup], original);

/** A copy of the backup. `change` may alter its files, and the manifest's contents if it returns them. */
async function altered(change) {
  const folder = temporaryFolder();
  fs.cpSync(backup, folder, { recursive: true });
  const manifest = await change((place) => join(folder, place), await readManifest(folder));
  if (manifest) await writeManifest(folder, manifest);
  return folder;
}

/** A copy of the backup that is whole, but whose table has other rows. */
function withRows(name, change) {
  return altered(async (at, manifest) => {
    const table = manifest.tables.find((found) => found.name === name);
    const path = at(`records/${name}.jsonl`);
    const rows = fs
      .readFileSync(path, 'utf8')
      .split('\n')
      .slice(0, -1)
      .map((line) => JSON.parse(line));
    const changed = change(rows, (column) => table.columns.indexOf(column));
    fs.writeFileSync(path, changed.map((row) => `${JSON.stringify(row)}\n`).join(''));
    Object.assign(table, await checksumOf(path));
    return manifest;
  });
}

it(`carries an embedded installation over to ${cluster ? 'PostgreSQL, Redis and S3' : 'another'}`, async () => {
  const env = await newInstallation();
  const longPastDeadline = await withRows('tasks', (rows, column) =>
    rows.map((row) => (row.includes(songId) ? row.with(column('asked_at'), '2020-01-01 00:00:00+00') : row)),
  );
  expect(await succeed(['restore', longPastDeadline], env)).toEqual({ ...made, folder: longPastDeadline });
  if (cluster) {
    const again = temporaryFolder();
    await makeBackup(parseConfig(env), again);
    expect(contentsOf(again)).toEqual(contentsOf(backup));
    expect((await readManifest(again)).sequences).toEqual((await readManifest(backup)).sequences);
  }

  expect(suno.submits).toHaveLength(1);
  suno.hold = false;
  const { url } = await servePuppet(env);
  const same = restAt(url, user.key);
  const get = (agent, { id }) => same.agent(agent).result('tasks/get', { id });
  const restored = await get('ad', ad);
  expect((await download(restored, 'ad.mp3')).equals(mp3)).toBe(true);
  expect((await fetch(urlOf(restored, 'ad.mp3'))).headers.get('content-type')).toBe('audio/mpeg');
  expect((await get('puppet', revision)).artifacts[0].parts[1].data.say).toBe(AWKWARD);

  expect(reportOf(await same.agent('song').settled(songId)).sung).toBe(true);
  expect(suno.submits).toHaveLength(1);

  await restAt(url, SERVICE_KEY).post(`/admin/businesses/${user.business}/credits`, { credits: 5 });
  const [newest, ...earlier] = (await same.get(`/businesses/${user.business}/ledger`)).entries;
  expect(earlier.reverse()).toEqual(ledger);
  expect([ledger.length, newest.balance]).toEqual([5, 11]);

  if (!cluster) return;
  const key = filesIn(join(backup, 'media')).find((name) => name.endsWith('/no-ending'));
  const stored = await fetch(`${env.S3_ENDPOINT}/${env.S3_BUCKET}/${key}`);
  expect(stored.headers.get('content-type')).toBe('audio/flac');
  await expect(query(env.DATABASE_URL, 'delete from backline.ledger')).rejects.toThrow('append-only');
});

it.runIf(cluster)('reads a live PostgreSQL as it was at one moment, however many rows it has', async () => {
  const env = await newInstallation();
  const add = (from, to) =>
    query(env.DATABASE_URL, `insert into backline.discarded select generate_series(${from}, ${to})`);
  const seen = await withDatabase(parseConfig(env), {}, async (db) => {
    await add(1, 400);
    return readDump(db, async ({ tables }) => {
      await add(401, 500);
      const rows = new Set();
      for await (const row of tables.find(({ name }) => name === 'discarded').rows) rows.add(row);
      return rows.size;
    });
  });
  expect(seen).toBe(400);
});

// The embedded database runs the same statements, but takes a second or two for each opening.
it.runIf(cluster)('restores all or nothing, migrates the first release, and then takes no more', async () => {
  const config = parseConfig(await newInstallation());
  // `backline backup` made it from a database that had only migration 0000. It must never be made again.
  const oldest = installedFile('tests/fixtures/backup-0000');
  const orphaned = await withRows('users', () => []);
  await expect(restoreBackup(config, orphaned)).rejects.toThrow(/^The database failed: [^\n]*foreign key/);

  const killedProcess = { id: randomUUID(), host: 'gone', pid: 1, version: '0', queues: [] };
  await withDatabase(config, {}, (db) => db.insert(processes).values(killedProcess));
  await restoreBackup(config, oldest);
  await expect(restoreBackup(config, backup)).rejects.toThrow('already has records');
  const { rows } = await withDatabase(config, {}, (db) =>
    db.execute(sql`select id, credits, revises is not null as revision, (select sum(count)::int from backline.tallies) as tallied
                   from backline.tasks order by id`),
  );
  expect(rows).toEqual([
    { id: 'first', credits: 0, revision: false, tallied: 2 },
    { id: 'second', credits: 0, revision: true, tallied: 2 },
  ]);
});

describe.skipIf(cluster)('a backup', () => {
  it("holds the data folder's secrets, for its owner's eyes only", () => {
    for (const name of ['media.secret', 'operator.secret', 'webhook.secret']) {
      expect(contentsOf(backup)[`secrets/${name}`]).toBe(
        sha256(fs.readFileSync(join(original.BACKLINE_DATA, name))),
      );
    }
    const all = ['.', ...fs.readdirSync(backup, { recursive: true })];
    expect(all.filter((name) => fs.statSync(join(backup, name)).mode & 0o077)).toEqual([]);
  });

  it('is made beside a running server, which gives its records to nobody else', async () => {
    expect(asked.map(({ status }) => status)).toEqual([403, 403]);
    const copy = await freshEnvironment({ ...SETTINGS, ...EMBEDDED });
    await succeed(['restore', live], copy);
    const again = await servePuppet(copy, ['--no-workers']);
    const kept = await again.puppet.as(user.key).result('tasks/get', { id: revision.id });
    expect([statusText(kept), String(await download(kept, 'said'))]).toEqual([statusText(revision), 'sound']);
  });

  it('is not made over other files, or of nothing', async () => {
    await expect(makeBackup(parseConfig(original), backup)).rejects.toThrow('new or empty folder');
    const nowhere = parseConfig({ BACKLINE_DATA: join(temporaryFolder(), 'mistyped') });
    await expect(makeBackup(nowhere, temporaryFolder())).rejects.toThrow('There is no installation');
  });

  it('leaves its folder empty after Ctrl-C, so that it can be run again', async () => {
    const folder = temporaryFolder();
    const run = launch(['backup', folder], original);
    await expect.poll(() => fs.readdirSync(folder), { interval: 5 }).toContain('records');
    const { code, stderr } = await run.kill('SIGINT');
    expect([code, stderr, fs.readdirSync(folder)]).toEqual([
      130,
      'Error: Interrupted. No backup was made.\n',
      [],
    ]);
  });

  const mp3Place = filesIn(backup).find((name) => name.endsWith('ad.mp3'));
  const edit = (path, from, to) => fs.writeFileSync(path, fs.readFileSync(path, 'utf8').replace(from, to));
  const naming = (key) => async (at, manifest) => {
    const entry = { key, ...(await checksumOf(at('secrets/media.secret'))) };
    fs.appendFileSync(at('media.jsonl'), `${JSON.stringify(entry)}\n`);
    return { ...manifest, mediaIndex: { ...manifest.mediaIndex, ...(await checksumOf(at('media.jsonl'))) } };
  };

  it.each([
    ['was never finished', (at) => fs.rmSync(at('manifest.json')), 'never finished'],
    ['has half a manifest', (at) => fs.truncateSync(at('manifest.json'), 200), 'is not JSON'],
    [
      'has a changed manifest',
      (at) => edit(at('manifest.json'), '"rows": ', '"rows": 1'),
      'manifest.json has been',
    ],
    [
      'has a changed record',
      (at) => edit(at('records/ledger.jsonl'), '"10"', '"99"'),
      'ledger.jsonl has been',
    ],
    ['has a short file', (at) => fs.truncateSync(at(mp3Place), 100), 'ad.mp3 has been changed'],
    ['lacks a file', (at) => fs.rmSync(at(mp3Place)), 'ad.mp3 is missing'],
    ["is another program's", (at) => fs.writeFileSync(at('manifest.json'), '{}'), 'not a backup of Backline'],
    ['has a later format', (at) => edit(at('manifest.json'), '"format": 1', '"format": 2'), 'newer release'],
    [
      'has a later migration',
      (_, all) => ({ ...all, migrations: [...all.migrations, 9e12] }),
      'newer release',
    ],
    ['has other migrations', (_, all) => ({ ...all, migrations: [1] }), 'other migrations'],
    ['names media above its folder', naming('tasks/../../secrets/media.secret'), 'outside the media folder'],
    ['names media by a Windows path', naming('tasks/..\\..\\media.secret'), 'outside the media folder'],
    [
      'links to a file elsewhere',
      (at) => {
        fs.rmSync(at(mp3Place));
        fs.symlinkSync(join(backup, mp3Place), at(mp3Place));
      },
      'not a file inside it',
    ],
  ])('that %s is refused before anything changes', async (_, change, reason) => {
    const BACKLINE_DATA = temporaryFolder();
    await expect(restoreBackup(parseConfig({ BACKLINE_DATA }), await altered(change))).rejects.toThrow(
      reason,
    );
    expect(fs.readdirSync(BACKLINE_DATA)).toEqual([]);
  });
});

import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { data, download, message, message03, statusText } from '../support/a2a.ts';
import { servePuppet } from '../support/backline.ts';
import { later, temporaryFolder } from '../support/cleanup.ts';
import { canMount, canMountImages, journalledDisk, smallDisk } from '../support/disks.ts';
import { cluster, freshEnvironment } from '../support/environment.ts';
import { hold } from '../support/holds.ts';
import { addUser, restAt, SERVICE_KEY, UNLIMITED } from '../support/rest.ts';

async function serveOn(folder) {
  const settings = { ...UNLIMITED, SERVICE_API_KEYS: SERVICE_KEY, BACKLINE_BILLING: 'on' };
  return servePuppet(await freshEnvironment({ ...settings, BACKLINE_DATA: join(folder, 'data') }));
}

/** Gives a function that ends the trace, and gives the server's syncs and writes in the order of their return. */
async function trace({ child }) {
  const log = join(temporaryFolder(), 'trace');
  const calls = ['-e', 'trace=fsync,write,writev,pwrite64', '-e', 'status=successful'];
  const strace = spawn('strace', ['-f', '-y', '-s', '20000', ...calls, '-o', log, '-p', String(child.pid)]);
  later(() => strace.kill());
  await once(strace.stderr, 'data');
  return async () => {
    strace.kill();
    await once(strace, 'close');
    return readFileSync(log, 'latin1').split('\n');
  };
}

describe.skipIf(cluster)('a power cut', () => {
  it.runIf(spawnSync('strace', ['true']).status === 0)(
    'finds a task and its charge synced before the reply, and a file before the commit that names it',
    async () => {
      const server = await serveOn(temporaryFolder());
      const user = await addUser(server.url, { credits: 1 });
      const finish = await trace(server);
      const params = { ...message03([data({ say: 'traced' })]), configuration: { blocking: false } };
      const { id } = await user.agent('puppet').result('message/send', params);
      await user.agent('puppet').settled(id);
      const calls = await finish();

      const first = (pattern, from = 0) => {
        const index = calls.findIndex((call, at) => at >= from && pattern.test(call));
        expect(index, String(pattern)).toBeGreaterThanOrEqual(0);
        return index;
      };
      const charged = first(new RegExp(`write.*pg_wal.*charge.{0,200}${id}`));
      expect(first(/fsync.*pg_wal/, charged)).toBeLessThan(first(new RegExp(`write.*socket.*${id}`)));
      const named = first(/write.*pg_wal.*said\.mp3/);
      expect(first(/fsync.*said\.mp3/)).toBeLessThan(named);
      expect(first(new RegExp(`fsync.*${id}/\\w+>`))).toBeLessThan(named);
    },
  );

  it.runIf(canMountImages())('loses no account, charge, task or file', async () => {
    const disk = journalledDisk(400);
    const before = await serveOn(disk.folder);
    const user = await addUser(before.url, { credits: 5 });
    const done = await user.agent('puppet').send({ say: 'kept' });
    const held = hold();
    const running = await user.agent('puppet').start({ say: 'resumed', hold: held.url });
    await before.kill('SIGKILL');
    held.open();

    const again = restAt((await serveOn(disk.afterPowerCut())).url, user.key);
    expect((await again.get(`/businesses/${user.business}`)).credits).toBe(3);
    const puppet = again.agent('puppet');
    expect(String(await download(await puppet.result('tasks/get', { id: done.id }), 'said'))).toBe('kept');
    expect(statusText(await puppet.settled(running))).toBe('Said resumed');
  });
});

describe.runIf(!cluster && canMount())('a full disk', () => {
  const isReadOnly = (server) => server.stdout.includes('the database is read-only');

  it.each([60e6, 15e6, 0])('with %d bytes left refuses new work, serves reads, and resumes', async (left) => {
    const disk = smallDisk(300);
    const server = await serveOn(disk.folder);
    const user = await addUser(server.url, { credits: 5 });
    const puppet = user.agent('puppet');
    const done = await puppet.send({ say: 'before' });
    const held = hold();
    const running = await puppet.start({ say: 'during', hold: held.url });
    await expect.poll(() => held.reached).toBe(true);

    disk.leave(left);
    await expect.poll(() => isReadOnly(server)).toBe(left < 24e6);
    held.open();
    const refused = await puppet.post('tasks/send', message([data({ say: 'refused' })]));
    expect([refused.status, (await refused.json()).error.message]).toEqual([
      507,
      expect.stringContaining('disk is full'),
    ]);
    expect(await user.balance()).toBe(3);
    expect(String(await download(await puppet.result('tasks/get', { id: done.id }), 'said'))).toBe('before');

    disk.empty();
    expect(statusText(await puppet.settled(running))).toBe('Said during');
    expect(statusText(await puppet.send({ say: 'after' }))).toBe('Said after');
  });

  it('lets a server stop, and start again to serve reads', async () => {
    const disk = smallDisk(300);
    const first = await serveOn(disk.folder);
    const user = await addUser(first.url, { credits: 5 });
    disk.leave(15e6);
    await expect.poll(() => isReadOnly(first)).toBe(true);
    expect((await first.kill('SIGTERM')).code).toBe(0);

    const second = await serveOn(disk.folder);
    expect((await restAt(second.url, user.key).get(`/businesses/${user.business}`)).credits).toBe(5);
    expect((await second.kill('SIGTERM')).code).toBe(0);
  });

  it('that takes the database by surprise ends the process with the cause', async () => {
    const disk = smallDisk(300);
    const script = `
      import { writeFileSync } from 'node:fs';
      import { createLogger, parseConfig } from '@backline/config';
      import { openDatabase } from '@backline/database';
      const config = parseConfig({ BACKLINE_DATA: ${JSON.stringify(join(disk.folder, 'data'))} });
      const { queries } = await openDatabase(config, createLogger(config, 2));
      try { writeFileSync(${JSON.stringify(join(disk.folder, 'filler'))}, Buffer.alloc(320e6)); } catch {}
      await queries.execute("select pg_logical_emit_message(true, 'test', repeat('x', 40000000))");`;
    const run = spawnSync(process.execPath, ['--import', 'tsx', '--input-type=module', '--eval', script], {
      timeout: 60_000,
      killSignal: 'SIGKILL',
    });
    expect([run.status, String(run.stderr)]).toEqual([1, expect.stringContaining('its disk is full')]);
  });
});

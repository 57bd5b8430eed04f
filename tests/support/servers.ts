// PostgreSQL, Redis and S3 of the tests' own, on loopback, which can be stopped and started again.
import { execFileSync, spawn } from 'node:child_process';
import { randomInt } from 'node:crypto';
import { once } from 'node:events';
import { chownSync, existsSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import S3rver from '@20minutes/s3rver';

/** Below the ports that the system hands out, so that nobody is given it while its server is stopped. */
export async function freePort() {
  const port = randomInt(15_000, 32_000);
  const server = createServer().listen(port, '127.0.0.1');
  try {
    await once(server, 'listening');
  } catch (error) {
    if (error.code === 'EADDRINUSE') return freePort();
    throw error;
  }
  await once(server.close(), 'close');
  return port;
}

function findProgram(name) {
  const debian = '/usr/lib/postgresql';
  const versions = existsSync(debian)
    ? readdirSync(debian).map((version) => join(debian, version, 'bin'))
    : [];
  const folder = [...process.env.PATH.split(delimiter), ...versions, '/usr/sbin'].find((path) =>
    existsSync(join(path, name)),
  );
  if (!folder) throw new Error(`The cluster tests need ${name}. Install the packages that .ci/run lists.`);
  return join(folder, name);
}

export const newFolder = (name) => mkdtempSync(join(tmpdir(), `backline-${name}-`));

export async function launchServer(program, args, readyText, options) {
  const running = {};
  const server = {
    start() {
      const child = spawn(findProgram(program), args, options);
      Object.assign(running, { child, exited: once(child, 'exit') });
      let output = '';
      return new Promise((resolve, reject) => {
        child.once('exit', () => reject(new Error(`${program} did not start:\n${output}`)));
        for (const stream of [child.stdout, child.stderr]) {
          stream.on('data', (text) => {
            output = (output + text).slice(-4000);
            if (output.includes(readyText)) resolve();
          });
        }
      });
    },
    async stop(signal = 'SIGINT') {
      running.child.kill(signal);
      await running.exited;
    },
    async remove() {
      await server.stop();
      rmSync(options.cwd, { recursive: true, force: true });
    },
  };
  await server.start();
  return server;
}

/** The options to run a program in this folder, which PostgreSQL and PgBouncer refuse to do as root. */
export function asPostgres(cwd) {
  if (process.getuid?.() !== 0) return { cwd };
  const [uid, gid] = ['-u', '-g'].map((flag) => Number(execFileSync('id', [flag, 'postgres'])));
  chownSync(cwd, uid, gid);
  return { cwd, uid, gid };
}

/** It waits for the disk at each commit only if it is `durable`. With a `disk`, its tables are there, and its log is not. */
export async function startPostgres({ durable = false, disk, more = [] } = {}) {
  const options = asPostgres(newFolder('postgres'));
  const data = disk ? mkdtempSync(join(disk, 'postgres-')) : join(options.cwd, 'data');
  const log = disk ? ['--waldir', join(options.cwd, 'log')] : [];
  if (disk) asPostgres(data);
  execFileSync(
    findProgram('initdb'),
    ['-D', data, ...log, '-U', 'backline', '-A', 'trust', '-E', 'UTF8', '--locale=C', '-N'],
    options,
  );
  const port = await freePort();
  const args = [
    '-D',
    data,
    '-h',
    '127.0.0.1',
    '-p',
    String(port),
    '-k',
    '',
    '-N',
    '300',
    ...(durable ? [] : ['-F']),
    ...more,
  ];
  const server = await launchServer('postgres', args, 'ready to accept connections', options);
  return { ...server, url: `postgres://backline:database-password@127.0.0.1:${port}` };
}

/** It keeps its data through a restart only if it is `durable`. */
export async function startRedis({ durable = false, more = [] } = {}) {
  const port = await freePort();
  const args = [
    '--bind',
    '127.0.0.1',
    '--port',
    String(port),
    '--save',
    '',
    '--appendonly',
    durable ? 'yes' : 'no',
    ...more,
  ];
  const server = await launchServer('redis-server', args, 'Ready to accept connections', {
    cwd: newFolder('redis'),
  });
  return { ...server, url: `redis://127.0.0.1:${port}` };
}

export async function startS3() {
  const directory = newFolder('s3');
  const configureBuckets = [{ name: 'media' }];
  const s3 = new S3rver({ address: '127.0.0.1', port: 0, silent: true, directory, configureBuckets });
  const { port } = await s3.run();
  return {
    url: `http://127.0.0.1:${port}`,
    async remove() {
      await s3.close();
      rmSync(directory, { recursive: true, force: true });
    },
  };
}

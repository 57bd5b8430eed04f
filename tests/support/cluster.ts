// Starts the servers of `npm run test:cluster` on free loopback ports, and stops them afterwards.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { chownSync, existsSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import S3rver from '@20minutes/s3rver';

async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

function findProgram(name) {
  const debian = '/usr/lib/postgresql';
  const versions = existsSync(debian)
    ? readdirSync(debian).map((version) => join(debian, version, 'bin'))
    : [];
  const folder = [...process.env.PATH.split(delimiter), ...versions].find((path) =>
    existsSync(join(path, name)),
  );
  if (!folder) throw new Error(`The cluster tests need ${name}. Install PostgreSQL and Redis.`);
  return join(folder, name);
}

async function launch(program, args, readyText, options) {
  const child = spawn(findProgram(program), args, options);
  let output = '';
  await new Promise((resolve, reject) => {
    child.once('exit', () => reject(new Error(`${program} did not start:\n${output}`)));
    for (const stream of [child.stdout, child.stderr]) {
      stream.on('data', (text) => {
        output = (output + text).slice(-4000);
        if (output.includes(readyText)) resolve();
      });
    }
  });
  return () => {
    child.kill('SIGINT');
    return once(child, 'exit');
  };
}

function startPostgres(folder, port) {
  const options = { cwd: folder };
  // PostgreSQL refuses to run as root.
  if (process.getuid?.() === 0) {
    [options.uid, options.gid] = ['-u', '-g'].map((flag) => Number(execFileSync('id', [flag, 'postgres'])));
    chownSync(folder, options.uid, options.gid);
  }
  execFileSync(
    findProgram('initdb'),
    ['-D', 'data', '-U', 'backline', '-A', 'trust', '-E', 'UTF8', '--locale=C', '-N'],
    options,
  );
  const args = ['-D', 'data', '-h', '127.0.0.1', '-p', String(port), '-k', '', '-F', '-N', '300'];
  return launch('postgres', args, 'ready to accept connections', options);
}

export default async function startCluster({ provide }) {
  const folders = ['postgres', 'redis', 's3'].map((name) => mkdtempSync(join(tmpdir(), `backline-${name}-`)));
  const postgresPort = await freePort();
  const stopPostgres = await startPostgres(folders[0], postgresPort);
  const redisPort = await freePort();
  const redisArgs = ['--bind', '127.0.0.1', '--port', String(redisPort), '--save', '', '--dir', folders[1]];
  const stopRedis = await launch('redis-server', redisArgs, 'Ready to accept connections');
  const s3 = new S3rver({
    address: '127.0.0.1',
    port: 0,
    silent: true,
    directory: folders[2],
    configureBuckets: [{ name: 'media' }],
  });
  const { port: s3Port } = await s3.run();

  provide('cluster', {
    postgres: `postgres://backline:database-password@127.0.0.1:${postgresPort}`,
    redis: `redis://127.0.0.1:${redisPort}`,
    s3: `http://127.0.0.1:${s3Port}`,
  });
  return async () => {
    await Promise.all([stopPostgres(), stopRedis(), s3.close()]);
    for (const folder of folders) rmSync(folder, { recursive: true, force: true });
  };
}

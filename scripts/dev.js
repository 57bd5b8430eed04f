// `npm run dev`: a server that restarts when its source changes, and a studio that reloads when its own does.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { watch } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { ensureReady } from './ensure-ready.js';

/** An editor saves a file in several writes. */
const QUIET_MS = 200;

const given = process.argv.slice(2);
const { port } = parseArgs({
  args: given,
  strict: false,
  options: { port: { type: 'string', default: '8000' } },
}).values;

/** @type {import('node:child_process').ChildProcess | undefined} */
let server;

/** @type {() => Promise<void>} */
async function stop() {
  if (server?.kill()) await once(server, 'exit');
}

/**
 * After a build that fails, the next change tries again.
 * @type {() => Promise<void>}
 */
async function restart() {
  await stop();
  const [code] = await once(spawn(process.execPath, ['scripts/prepare.js'], { stdio: 'inherit' }), 'exit');
  if (code === 0)
    server = spawn(process.execPath, ['dist/backline.js', 'serve', '--port', String(port), ...given], {
      stdio: 'inherit',
    });
}

await ensureReady();
let restarted = restart();
/** @type {NodeJS.Timeout | undefined} */
let timer;
for (const folder of ['apps', 'services', 'workers', 'shared']) {
  watch(folder, { recursive: true }, (_, name) => {
    const path = join(folder, name ?? '');
    if (!/(?<!\.test)\.ts$/.test(path) || path.startsWith(join('apps', 'studio'))) return;
    clearTimeout(timer);
    timer = setTimeout(() => (restarted = restarted.then(restart)), QUIET_MS);
  });
}

// Imported only now, since it may just have been installed.
const { createServer } = await import('vite');
const studio = await createServer({
  configFile: false,
  envDir: false,
  root: 'apps/studio',
  base: '/studio/',
  server: { host: '127.0.0.1', proxy: { '^/(?!studio/)': { target: `http://127.0.0.1:${port}` } } },
});
console.error(`The studio that reloads is at ${(await studio.listen()).resolvedUrls?.local[0]}`);
// npm does not pass SIGTERM on.
const parent = process.ppid;
setInterval(() => process.ppid === parent || process.exit(), 1000);
// Vite ends this process on SIGTERM, which would leave the server behind.
process.on('exit', () => server?.kill());

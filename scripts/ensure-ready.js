// JavaScript that imports only Node's own modules, because it runs before anything is installed.
import { spawn } from 'node:child_process';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';

const ROOT = fileURLToPath(new URL('..', import.meta.url));
const STAMPS = join(ROOT, 'node_modules', '.backline');
const LOCK = join(ROOT, '.prepare.lock');
const STUDIO = join('apps', 'studio');
const BUNDLER = 'node_modules/tsdown/package.json';

/**
 * @typedef {object} Stage
 * @property {string} name
 * @property {string} product A file that the stage leaves.
 * @property {() => string} inputs Changes whenever the product must be made again.
 * @property {string[]} command Arguments for Node.
 */

/** @type {Stage} */
const install = {
  name: 'Installing dependencies',
  product: BUNDLER,
  inputs: () => read(join(ROOT, 'package-lock.json')),
  // The flags override what an enclosing `npm install --global` passes down.
  command: [
    process.env.npm_execpath ?? '',
    'ci',
    '--include=dev',
    '--ignore-scripts',
    '--global=false',
    '--location=project',
    '--dry-run=false',
    `--prefix=${ROOT}`,
    '--no-audit',
    '--no-fund',
    '--loglevel=error',
  ],
};

/** @type {Stage[]} */
const builds = [
  { name: 'Building', product: 'dist/backline.js', inputs: sourceListing, command: ['scripts/bundle.js'] },
  {
    name: 'Writing type declarations',
    product: 'dist/types/public.d.ts',
    inputs: sourceListing,
    command: ['node_modules/typescript/bin/tsc', '--project', 'shared/contracts/tsconfig.public.json'],
  },
  {
    name: 'Building the studio',
    product: 'dist/studio/index.html',
    inputs: studioListing,
    command: ['scripts/bundle-studio.js'],
  },
  {
    name: 'Copying sounds, fonts and pages',
    product: 'dist/assets',
    inputs: () => install.inputs() + read(join(ROOT, 'scripts/copy-assets.js')),
    command: ['scripts/copy-assets.js'],
  },
  {
    name: 'Preparing the database',
    product: 'dist/empty-database.tar.gz',
    inputs: () =>
      [
        'node_modules/@electric-sql/pglite/package.json',
        'node_modules/bullmq/package.json',
        'shared/database/migrations/meta/_journal.json',
      ]
        .map((path) => read(join(ROOT, path)))
        .join(),
    command: ['scripts/make-empty-database.js'],
  },
];

/**
 * Installs and builds whatever is missing or out of date, reporting on standard error.
 * @param {{ justInstalled?: boolean }} [options] Set when npm itself has installed the dependencies.
 * @returns {Promise<void>}
 */
export async function ensureReady({ justInstalled = false } = {}) {
  // A global install from git leaves the development dependencies out.
  if (justInstalled && existsSync(join(ROOT, BUNDLER))) stamp(install);
  if (![install, ...builds].some(isStale)) return;
  await takeLock();
  try {
    if (isStale(install)) await run(install);
    await Promise.all(builds.filter(isStale).map(run));
  } catch (error) {
    console.error(`Error: ${error instanceof Error ? error.message : error}`);
    process.exitCode = 1;
  } finally {
    rmSync(LOCK, { force: true });
  }
  if (process.exitCode) process.exit();
}

/** @type {(path: string) => string} */
function read(path) {
  return existsSync(path) ? readFileSync(path, 'utf8') : '';
}

/** @type {(folders: string[]) => string[]} */
function pathsIn(folders) {
  return folders.flatMap((folder) =>
    readdirSync(join(ROOT, folder), { recursive: true, encoding: 'utf8' })
      .map((path) => join(folder, path))
      .filter((path) => !/node_modules|\.test\.ts$/.test(path)),
  );
}

/** @type {(paths: string[]) => string} */
function listingOf(paths) {
  return paths.map((path) => `${path} ${statSync(join(ROOT, path)).mtimeMs}`).join();
}

/** @type {() => string} */
function sourceListing() {
  const sources = pathsIn(['apps', 'services', 'workers', 'shared']).filter(
    (path) => /\.ts$|package\.json$/.test(path) && !path.startsWith(STUDIO),
  );
  return listingOf([...sources, 'package.json', 'scripts/bundle.js']);
}

/**
 * Of the other workspaces, the studio takes code from `spoken` alone, and only types from the rest.
 * @type {() => string}
 */
function studioListing() {
  return listingOf([...pathsIn([STUDIO, 'shared/spoken']), 'package.json', 'scripts/bundle-studio.js']);
}

/** @type {(stage: Stage) => string} */
function fingerprint(stage) {
  return createHash('sha256').update(stage.inputs()).digest('hex');
}

/** @type {(stage: Stage) => boolean} */
function isStale(stage) {
  return !existsSync(join(ROOT, stage.product)) || read(join(STAMPS, stage.name)) !== fingerprint(stage);
}

/** @type {(stage: Stage) => void} */
function stamp(stage) {
  mkdirSync(STAMPS, { recursive: true });
  writeFileSync(join(STAMPS, stage.name), fingerprint(stage));
}

/** @type {(stage: Stage) => Promise<void>} */
async function run(stage) {
  console.error(`${stage.name}…`);
  rmSync(join(STAMPS, stage.name), { force: true });
  // Standard output is kept for the command's result.
  const [code] = await once(
    spawn(process.execPath, stage.command, { cwd: ROOT, stdio: ['ignore', 2, 2] }),
    'exit',
  );
  if (code !== 0) throw new Error(`${stage.name} failed. The cause is above.`);
  stamp(stage);
}

/**
 * Two commands started together must not install over each other.
 * @type {() => Promise<void>}
 */
async function takeLock() {
  for (let looks = 0; ; looks++) {
    if (looks === 25)
      console.error(`Waiting for process ${read(LOCK)} to finish building. If it is not, delete ${LOCK}.`);
    try {
      return writeFileSync(LOCK, String(process.pid), { flag: 'wx' });
    } catch (error) {
      if (/** @type {NodeJS.ErrnoException} */ (error).code !== 'EEXIST') throw error;
    }
    await setTimeout(200);
    if (!isRunning(Number(read(LOCK)))) rmSync(LOCK, { force: true });
  }
}

/** @type {(pid: number) => boolean} */
function isRunning(pid) {
  try {
    return pid > 0 && pid !== process.pid && process.kill(pid, 0);
  } catch {
    return false;
  }
}

import { execFile } from 'node:child_process';
import { createReadStream, existsSync } from 'node:fs';
import { mkdir, mkdtemp, readdir, rm } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { npmEnvironment } from '@backline/config';
import type { NpmPackage } from '../model.ts';
import { filesUnder } from './files-under.ts';
import { type Source, STALL_MS, STALLED, type Transfer } from './source.ts';

const WATCH_MS = 250;

/**
 * The user's own npm fetches each tarball, so their registry, proxy, certificates and tokens all apply.
 * `npm pack` installs nothing and runs no script.
 */
export function npmSource({ files, scratch, signal, onProgress }: Transfer): Source {
  const parts = files.flatMap(({ npm }) => npm);
  const total = [...new Set(parts.map((part) => part.package))].reduce((sum, { bytes }) => sum + bytes, 0);
  const unpacked = new Map<NpmPackage, string>();

  async function unpack(wanted: NpmPackage): Promise<string> {
    const before = [...unpacked.keys()].reduce((sum, { bytes }) => sum + bytes, 0);
    const [download, contents] = [await mkdtemp(join(scratch, 'npm-')), await mkdtemp(join(scratch, 'npm-'))];
    const file = await pack(wanted.spec, download, signal, (bytes) =>
      onProgress((before + Math.min(bytes, wanted.bytes)) / total),
    );
    const paths = new Set(parts.map(({ path }) => `package/${path}`));
    const { extract } = await import('tar');
    await extract({
      file,
      cwd: contents,
      strip: 1,
      preserveOwner: false,
      filter: (path, entry) => paths.has(path) && 'type' in entry && entry.type === 'File',
    });
    await rm(download, { recursive: true });
    unpacked.set(wanted, contents);
    return contents;
  }

  return {
    name: 'npm',
    async *read({ npm }) {
      for (const { package: from, path } of npm) {
        const part = join(unpacked.get(from) ?? (await unpack(from)), path);
        if (!existsSync(part)) throw new Error(`${from.spec} does not hold ${path}`);
        yield* createReadStream(part);
        await rm(part);
      }
    },
  };
}

/** @returns the tarball's path. */
async function pack(
  spec: string,
  folder: string,
  signal: AbortSignal,
  onBytes: (bytes: number) => void,
): Promise<string> {
  // npm shows no progress, but a cache of its own can be watched as it grows. The user's is spared a copy too.
  const cache = join(folder, 'cache');
  await mkdir(cache);
  const stalled = new AbortController();
  let [most, grewAt] = [0, Date.now()];
  const watch = setInterval(async () => {
    const bytes = (await filesUnder(cache).catch(() => [])).reduce((sum, file) => sum + file.bytes, 0);
    if (bytes > most) {
      [most, grewAt] = [bytes, Date.now()];
      onBytes(bytes);
    } else if (Date.now() - grewAt > STALL_MS) stalled.abort();
  }, WATCH_MS);

  const env = npmEnvironment();
  const [command, ...script] = npmCommand(env);
  const args = [
    ...['pack', spec, '--ignore-scripts', `--pack-destination=${folder}`, `--cache=${cache}`],
    // npm's own retries take over a minute, and there is a second source to try.
    ...[
      '--fetch-retries=0',
      '--dry-run=false',
      '--json=false',
      '--loglevel=error',
      '--update-notifier=false',
    ],
  ];
  await new Promise<void>((resolve, reject) => {
    const options = {
      env,
      signal: AbortSignal.any([signal, stalled.signal]),
      killSignal: 'SIGKILL',
      windowsHide: true,
    } as const;
    execFile(command, [...script, ...args], options, (error, _, stderr) => {
      if (!error) return resolve();
      if (error.code === 'ENOENT') return reject(new Error('it is not on the PATH'));
      const reason = stalled.signal.aborted
        ? STALLED
        : (/\bcode (\S+)/.exec(stderr)?.[1] ?? stderr.trim().split('\n')[0]);
      reject(new Error(`${spec}, ${reason}`));
    });
  }).finally(() => clearInterval(watch));
  onBytes(Number.POSITIVE_INFINITY);
  return join(folder, (await readdir(folder)).find((name) => name.endsWith('.tgz')) ?? 'package.tgz');
}

/** On Windows `npm` is a batch file, which would need a shell. */
function npmCommand({ npm_execpath: running }: NodeJS.ProcessEnv): [string, ...string[]] {
  const besideNode = join(dirname(process.execPath), 'node_modules', 'npm', 'bin', 'npm-cli.js');
  const script = [running, besideNode].find((path) => path?.endsWith('npm-cli.js') && existsSync(path));
  return script ? [process.execPath, script] : ['npm'];
}

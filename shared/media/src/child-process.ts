import { spawn } from 'node:child_process';
import { readFile } from 'node:fs/promises';
import { availableParallelism } from 'node:os';
import { childEnvironment } from '@backline/config';
import pLimit from 'p-limit';

export interface RunOptions {
  signal: AbortSignal;
  /** The folder that relative paths in the arguments start from. */
  folder?: string;
  timeoutMs?: number;
  /** Its resident memory, which is watched only on Linux. */
  maxMegabytes?: number;
}

export interface Output {
  stdout: Buffer;
  stderr: string;
}

export class ProcessError extends Error {
  override readonly name = 'ProcessError';

  constructor(
    program: string,
    detail: string,
    /** Whether the program itself gave up or ran out of time or memory, as opposed to being killed from outside. */
    readonly ownFault: boolean,
    readonly log: string = '',
  ) {
    super(`${program} failed: ${detail}`);
  }
}

export const DEFAULT_TIMEOUT_MS = 120_000;
const WATCH_MS = 50;
const STDERR_LIMIT = 2_000_000;

/** Each of our child processes keeps a core busy, so more of them would only use more memory. */
export const onFreeCore = pLimit(availableParallelism());

/** Runs a program, with no shell, once a core is free. It has exited by the time this settles. */
export function runProcess(
  label: string,
  command: string,
  args: string[],
  options: RunOptions,
): Promise<Output> {
  const { signal, folder, timeoutMs = DEFAULT_TIMEOUT_MS, maxMegabytes } = options;
  return onFreeCore(() => {
    signal.throwIfAborted();
    return new Promise<Output>((resolve, reject) => {
      const child = spawn(command, args, {
        cwd: folder,
        env: childEnvironment(),
        stdio: ['ignore', 'pipe', 'pipe'],
        windowsHide: true,
      });
      const stdout: Buffer[] = [];
      let stderr = '';
      let overrun: string | undefined;
      const kill = (): void => void child.kill('SIGKILL');
      function stop(reason: string): void {
        overrun ??= reason;
        kill();
      }
      const timer = setTimeout(() => stop(`it took over ${timeoutMs / 1000} s`), timeoutMs);
      const watch =
        maxMegabytes &&
        setInterval(async () => {
          if ((await megabytesOf(child.pid)) > maxMegabytes) stop(`it needed over ${maxMegabytes} MB`);
        }, WATCH_MS);
      signal.addEventListener('abort', kill);

      child.stdout.on('data', (chunk: Buffer) => stdout.push(chunk));
      child.stderr.setEncoding('utf8').on('data', (text: string) => {
        stderr = (stderr + text).slice(-STDERR_LIMIT);
      });
      child.on('error', reject).on('close', (code, killedBy) => {
        clearTimeout(timer);
        clearInterval(watch);
        signal.removeEventListener('abort', kill);
        if (signal.aborted) reject(signal.reason);
        else if (code === 0) resolve({ stdout: Buffer.concat(stdout), stderr });
        else if (overrun) reject(new ProcessError(label, overrun, true));
        else
          reject(
            new ProcessError(
              label,
              lastLines(stderr) || `it ended with ${killedBy ?? code}`,
              wasOwnExit(code),
              stderr,
            ),
          );
      });
    });
  });
}

async function megabytesOf(pid: number | undefined): Promise<number> {
  const status = await readFile(`/proc/${pid}/status`, 'latin1').catch(() => '');
  return Number(/^VmRSS:\s*(\d+)/m.exec(status)?.[1] ?? 0) / 1024;
}

/** FFmpeg catches SIGINT and SIGTERM, and exits with 255, and 126 and 127 are a loader's. On Windows, a crash is a status from 0xC0000000 to 0xC000FFFF. */
function wasOwnExit(code: number | null): boolean {
  return code !== null && ![126, 127, 255].includes(code) && code >>> 16 !== 0xc000;
}

export function lastLines(text: string): string {
  return text.trim().split('\n').slice(-3).join(' ').slice(-400);
}

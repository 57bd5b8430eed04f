import { spawn } from 'node:child_process';
import { availableParallelism } from 'node:os';
import { childEnvironment } from '@backline/config';
import pLimit from 'p-limit';

export interface RunOptions {
  signal: AbortSignal;
  /** The folder that relative paths in the arguments start from. */
  folder?: string;
  timeoutMs?: number;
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
    /** Whether the program itself gave up or ran out of time, as opposed to being killed from outside. */
    readonly ownFault: boolean,
  ) {
    super(`${program} failed: ${detail}`);
  }
}

export const DEFAULT_TIMEOUT_MS = 120_000;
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
  const { signal, folder, timeoutMs = DEFAULT_TIMEOUT_MS } = options;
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
      let timedOut = false;
      const kill = (): void => void child.kill('SIGKILL');
      const timer = setTimeout(() => {
        timedOut = true;
        kill();
      }, timeoutMs);
      signal.addEventListener('abort', kill);

      child.stdout.on('data', (chunk: Buffer) => stdout.push(chunk));
      child.stderr.setEncoding('utf8').on('data', (text: string) => {
        stderr = (stderr + text).slice(-STDERR_LIMIT);
      });
      child.on('error', reject).on('close', (code, killedBy) => {
        clearTimeout(timer);
        signal.removeEventListener('abort', kill);
        if (signal.aborted) reject(signal.reason);
        else if (code === 0) resolve({ stdout: Buffer.concat(stdout), stderr });
        else if (timedOut) reject(new ProcessError(label, `it took over ${timeoutMs / 1000} s`, true));
        else
          reject(
            new ProcessError(
              label,
              lastLines(stderr) || `it ended with ${killedBy ?? code}`,
              wasOwnExit(code),
            ),
          );
      });
    });
  });
}

/** FFmpeg catches SIGINT and SIGTERM, and exits with 255. */
function wasOwnExit(code: number | null): boolean {
  return code !== null && code !== 255;
}

export function lastLines(text: string): string {
  return text.trim().split('\n').slice(-3).join(' ').slice(-400);
}

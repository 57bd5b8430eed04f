import { type ChildProcess, fork } from 'node:child_process';
import type { Socket } from 'node:net';
import { pathToFileURL } from 'node:url';
import { childEnvironment, installedFile } from '@backline/config';
import { DEFAULT_TIMEOUT_MS, lastLines, ProcessError } from '../child-process.ts';
import type { Reply, Request } from './host.ts';

/** The default export of a `*.program.ts`. Its order and result travel as JSON, and its files by the folder. */
export type Program = (order: never) => Promise<unknown>;

const NODE_FLAGS = [
  // WASI announces that it is experimental, and on Node 20 its fast calls crash during a collection.
  '--no-warnings',
  '--no-turbo-fast-api-calls',
  '--expose-gc',
];
const STDERR_LIMIT = 2000;

/** The parent's end of one `host.ts`. Only a run in progress keeps the parent alive. */
export class HostProcess {
  /** Says how the process ended. */
  readonly ended: Promise<{ reason: string; wasKilled: boolean }>;
  readonly #child: ChildProcess;
  /** Gets nothing if the process ends instead. */
  #onReply = (_reply?: Reply): void => {};

  constructor() {
    const child = fork(installedFile('dist/program-host.js'), {
      execArgv: NODE_FLAGS,
      env: childEnvironment(),
      stdio: ['ignore', 'ignore', 'pipe', 'ipc'],
    });
    let stderr = '';
    child.stderr?.setEncoding('utf8').on('data', (text: string) => {
      stderr = (stderr + text).slice(-STDERR_LIMIT);
    });
    this.ended = new Promise((resolve) => {
      child.on('error', ({ message }) => resolve({ reason: message, wasKilled: true }));
      child.on('exit', (code, signal) =>
        resolve({ reason: lastLines(stderr) || `it ended with ${signal ?? code}`, wasKilled: code === null }),
      );
    });
    child.on('message', (reply: Reply) => this.#onReply(reply));
    void this.ended.then(() => this.#onReply());
    for (const handle of [child, child.channel, child.stderr as Socket | null]) handle?.unref();
    this.#child = child;
  }

  /** If this fails, the process has ended, so that nothing writes to the folder any more. */
  async run(
    program: string,
    work: Omit<Request, 'module'>,
    signal: AbortSignal,
  ): Promise<Exclude<Reply, { failure: string }>> {
    const request = { ...work, module: pathToFileURL(installedFile(`dist/${program}.program.js`)).href };
    let failure: string | undefined;
    const timer = setTimeout(() => {
      failure = `it took over ${DEFAULT_TIMEOUT_MS / 1000} s`;
      // With this timer gone, nothing else would keep the parent alive to see the process end.
      void this.end();
    }, DEFAULT_TIMEOUT_MS);
    signal.addEventListener('abort', this.kill);
    try {
      const reply = await new Promise<Reply | undefined>((resolve) => {
        this.#onReply = resolve;
        this.#child.send(request, (error) => error && resolve(undefined));
      });
      if (reply && 'residentBytes' in reply && !this.#child.killed) return reply;
      if (reply && 'failure' in reply) failure = reply.failure;
      const { reason, wasKilled } = await this.end();
      signal.throwIfAborted();
      throw new ProcessError(program, failure ?? reason, failure !== undefined || !wasKilled);
    } finally {
      clearTimeout(timer);
      signal.removeEventListener('abort', this.kill);
    }
  }

  /** Settles once the process has gone. */
  end(): HostProcess['ended'] {
    this.#child.ref();
    this.kill();
    return this.ended;
  }

  readonly kill = (): void => void this.#child.kill('SIGKILL');
}

import { once } from 'node:events';

/** npm passes on a signal that the terminal has already sent to the whole process group. */
const SAME_PRESS_MS = 500;

export class Interrupted extends Error {
  override readonly name = 'Interrupted';
  readonly exitCode = 130;
}

/** Windows has no SIGTERM. It sends SIGBREAK for Ctrl-Break, and SIGHUP when the console is closed. */
const SIGNALS = ['SIGINT', 'SIGTERM', ...(process.platform === 'win32' ? ['SIGBREAK', 'SIGHUP'] : [])];

/** Aborts at the first SIGINT or SIGTERM. A later one ends the process at once, which loses no task. */
export function interruption(): AbortSignal {
  const interrupted = new AbortController();
  let firstAt = 0;
  for (const name of SIGNALS) {
    process.on(name, () => {
      firstAt ||= Date.now();
      if (Date.now() - firstAt > SAME_PRESS_MS) process.exit(130);
      interrupted.abort(new Interrupted('Interrupted.'));
    });
  }
  return interrupted.signal;
}

/** Rejects when the signal aborts, for a race with what cannot be aborted. */
export async function interruptionOf(signal: AbortSignal): Promise<never> {
  if (!signal.aborted) await once(signal, 'abort');
  throw signal.reason;
}

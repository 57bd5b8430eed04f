import { setMaxListeners } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';

/** Several times the longest that the docs allow any recovery to take. */
const STALL_MS = 75_000;

/**
 * Bounds every wait of a run. It gives up when nothing has moved for a long while, and not at a fixed time, so
 * that a busy machine is not taken for a stuck task.
 */
export function startWatch() {
  const over = new AbortController();
  const { signal } = over;
  setMaxListeners(0, signal);
  const stall = setTimeout(() => over.abort(new Error(`Nothing moved for ${STALL_MS / 1000} s`)), STALL_MS);
  const ended = new Promise((resolve) => signal.addEventListener('abort', resolve));
  return {
    signal,
    moved: () => void stall.refresh(),
    stop(reason) {
      clearTimeout(stall);
      over.abort(reason);
    },
    during: (promise) => Promise.race([promise, ended.then(() => signal.throwIfAborted())]),
    async until(isSo, everyMs = 25) {
      while (!(await isSo())) {
        signal.throwIfAborted();
        await sleep(everyMs);
      }
    },
  };
}

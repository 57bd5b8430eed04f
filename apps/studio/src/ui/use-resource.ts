import { useCallback, useEffect, useState } from 'react';
import { ApiError, rest } from '../api/http.ts';
import { asError } from './use-action.ts';

export interface Resource<Body> {
  /** The last good answer, which stays while a newer one is awaited or has failed. */
  data: Body | undefined;
  error: Error | undefined;
  reload(): void;
}

const RETRY_MS = 5000;

/** Reads a REST route, again every `everyMs` while the tab is in view, and again after a failure that may pass. */
export function useResource<Body>(path: string | undefined, everyMs?: number): Resource<Body> {
  const [answer, setAnswer] = useState<{ path?: string; data?: Body; error?: Error }>({});
  const [turn, setTurn] = useState(0);
  const reload = useCallback(() => setTurn((count) => count + 1), []);

  // biome-ignore lint/correctness/useExhaustiveDependencies: a new turn is what asks for a new answer.
  useEffect(() => {
    if (path === undefined) return;
    const leaving = new AbortController();
    const { signal } = leaving;
    rest<Body>(path, { signal }).then(
      (data) => signal.aborted || setAnswer({ path, data }),
      (cause: unknown) =>
        signal.aborted ||
        setAnswer((last) => ({
          path,
          data: last.path === path ? last.data : undefined,
          error: asError(cause),
        })),
    );
    return () => leaving.abort();
  }, [path, turn]);

  useEffect(() => {
    const { error } = answer;
    const waitMs =
      error instanceof ApiError && error.mayPass ? Math.max(RETRY_MS, error.retryAfterMs) : everyMs;
    if (waitMs === undefined) return;
    const timer = setInterval(() => {
      if (document.hidden) return;
      // The next is timed from this one's answer, so a slow server is never asked twice at once.
      clearInterval(timer);
      reload();
    }, waitMs);
    return () => clearInterval(timer);
  }, [answer, everyMs, reload]);

  const { data, error } = answer.path === path ? answer : { data: undefined, error: undefined };
  return { data, error, reload };
}

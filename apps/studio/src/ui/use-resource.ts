import { QueryClient, useQuery } from '@tanstack/react-query';
import { useCallback } from 'react';
import { ApiError, rest } from '../api/http.ts';

export interface Resource<Body> {
  /** The last good answer, which stays while a newer one is awaited or has failed. */
  data: Body | undefined;
  error: Error | undefined;
  reload(): void;
}

const RETRY_MS = 5000;

const client = new QueryClient({
  defaultOptions: {
    queries: {
      // A screen must not open on an old answer, whose links may have expired.
      gcTime: 0,
      // A failure is shown at once, and tried again at the interval below.
      retry: false,
      refetchOnWindowFocus: false,
      // The server may be on this machine, and so within reach of a browser that is offline.
      networkMode: 'always',
    },
  },
});

/** Reads a REST route, again every `everyMs` while the tab is in view, and again after a failure that may pass. */
export function useResource<Body>(path: string | undefined, everyMs?: number): Resource<Body> {
  const { data, error, refetch } = useQuery(
    {
      queryKey: [path],
      queryFn: ({ signal }) => rest<Body>(path ?? '', { signal }),
      enabled: path !== undefined,
      refetchInterval: ({ state: { error } }) =>
        error instanceof ApiError && error.mayPass ? Math.max(RETRY_MS, error.retryAfterMs) : everyMs,
    },
    client,
  );
  const reload = useCallback(() => void refetch(), [refetch]);
  return { data, error: error ?? undefined, reload };
}

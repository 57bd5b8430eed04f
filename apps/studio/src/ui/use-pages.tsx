import { type ReactNode, useState } from 'react';
import { withQuery } from '../api/http.ts';
import { type Resource, useResource } from './use-resource.ts';

/** One page of a listing at a time, and the buttons that turn them. */
export function usePages<Body extends object>(
  path: string,
  everyMs?: number,
): Resource<Body> & { pager: ReactNode } {
  const [trail, setTrail] = useState<{ path: string; tokens: string[] }>({ path, tokens: [] });
  const tokens = trail.path === path ? trail.tokens : [];
  const page = useResource<Body & { next_page_token: string | null }>(
    withQuery(path, { page_token: tokens.at(-1) }),
    everyMs,
  );
  const next = page.data?.next_page_token;
  const pager = (next || tokens.length > 0) && (
    <div className="row pager">
      <button
        type="button"
        disabled={!tokens.length}
        onClick={() => setTrail({ path, tokens: tokens.slice(0, -1) })}
      >
        Newer
      </button>
      <button
        type="button"
        disabled={!next}
        onClick={() => next && setTrail({ path, tokens: [...tokens, next] })}
      >
        Older
      </button>
    </div>
  );
  return { ...page, pager };
}

import { useSyncExternalStore } from 'react';
import { path } from './api/http.ts';

export interface Route {
  screen: string;
  /** What the screen shows, such as a task's id. */
  subject: string;
  query: URLSearchParams;
}

function subscribe(onChange: () => void): () => void {
  addEventListener('hashchange', onChange);
  return () => removeEventListener('hashchange', onChange);
}

function decode(segment: string): string {
  try {
    return decodeURIComponent(segment);
  } catch {
    return segment;
  }
}

/** Routes live in the fragment, so the server has one page, at whatever prefix. */
export function useRoute(): Route {
  const hash = useSyncExternalStore(subscribe, () => location.hash);
  const [, screen, subject = '', query] = /^#\/([^/?]*)\/?([^?]*)\??(.*)/.exec(hash) ?? [];
  return { screen: screen || 'create', subject: decode(subject), query: new URLSearchParams(query) };
}

export function taskLink(id: string): string {
  return path`#/tasks/${id}`;
}

export function showTask(id: string): void {
  location.hash = taskLink(id);
}

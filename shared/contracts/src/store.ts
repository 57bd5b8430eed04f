import type { Fields } from './task.ts';

/**
 * JSON objects by key, which outlive tasks and restarts. Each owner has one store for each agent. A step
 * that uses it is never reused by a revision.
 */
export interface Store {
  get(key: string): Promise<Fields | undefined>;
  /**
   * Replaces the value with what `change` makes of it, or with undefined removes it. Updates of one key take
   * turns, and one that has been committed is skipped when its step runs again.
   */
  update(key: string, change: (value: Fields | undefined) => Fields | undefined): Promise<void>;
  /**
   * Removes the value, and deletes every other task that has used the key, since their records hold copies.
   * Those that have not ended are canceled first.
   */
  forget(key: string): Promise<void>;
}

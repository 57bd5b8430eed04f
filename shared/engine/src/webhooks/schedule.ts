const FIRST_WAIT_MS = 1000;
const LONGEST_WAIT_MS = 6 * 3_600_000;
const GIVE_UP_AFTER_MS = 72 * 3_600_000;

export interface Failing {
  /** Attempts that have failed in a row, the latest included. */
  failures: number;
  since: number;
  retryAfterMs: number;
}

/** When to try again, as a time in milliseconds, or undefined after three days of failing. */
export function nextAttemptAt(
  { failures, since, retryAfterMs }: Failing,
  now: number,
  random = Math.random,
): number | undefined {
  const deadline = since + GIVE_UP_AFTER_MS;
  if (now >= deadline) return undefined;
  // Spread out, so that a receiver that comes back is not met by all its retries at once.
  const backoff = Math.min(LONGEST_WAIT_MS, FIRST_WAIT_MS * 2 ** (failures - 1)) * (1 + random() / 5);
  return Math.round(Math.min(deadline, now + Math.max(backoff, retryAfterMs)));
}

import { expect, it } from 'vitest';
import { nextAttemptAt } from './schedule.ts';

const HOUR = 3_600_000;

it('starts after a second, doubles up to six hours, and ends after three days', () => {
  const times = [0];
  for (let at = 0; at !== undefined; ) {
    at = nextAttemptAt({ failures: times.length, since: 0, retryAfterMs: 0 }, at, () => 0);
    if (at) times.push(at);
  }
  expect(times.slice(0, 5)).toEqual([0, 1000, 3000, 7000, 15_000]);
  expect(Math.max(...times.slice(1).map((time, index) => time - times[index]))).toBe(6 * HOUR);
  expect([times.at(-1), times.length]).toEqual([72 * HOUR, 27]);
});

it('waits at least as long as the receiver asks, within those three days', () => {
  expect(nextAttemptAt({ failures: 1, since: 0, retryAfterMs: 10 * HOUR }, 0)).toBe(10 * HOUR);
  expect(nextAttemptAt({ failures: 1, since: 0, retryAfterMs: 1e15 }, 0)).toBe(72 * HOUR);
});

import { type DestinationStream, type Logger, pino } from 'pino';
import type { Config } from './config.ts';

export type { Logger };

/**
 * JSON lines, to a file descriptor, a path or a stream. Secrets are masked in the finished line,
 * which also catches those that a library buried in an error's message or cause.
 */
export function createLogger(
  config: Pick<Config, 'logLevel' | 'redact'>,
  destination: number | string | DestinationStream,
): Logger {
  return pino(
    { level: config.logLevel, hooks: { streamWrite: config.redact } },
    typeof destination === 'object' ? destination : pino.destination({ dest: destination, mkdir: true }),
  );
}

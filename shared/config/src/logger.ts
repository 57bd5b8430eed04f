import { createRequire } from 'node:module';
import type { DestinationStream, Logger } from 'pino';
import type { Config } from './config.ts';

export type { Logger };

const MAX_UNWRITTEN_BYTES = 4e6;

/**
 * JSON lines, to a file descriptor, a path or a stream. Secrets are masked in the finished line,
 * which also catches those that a library buried in an error's message or cause.
 */
export function createLogger(
  config: Pick<Config, 'logLevel' | 'redact'>,
  destination: number | string | DestinationStream,
): Logger {
  return loadPino().pino(
    { level: config.logLevel, hooks: { streamWrite: config.redact } },
    typeof destination === 'object' ? destination : openLog(destination),
  );
}

/** A log that cannot be written, as on a full disk, loses lines and must not stop the work. */
function openLog(dest: number | string): DestinationStream {
  return loadPino()
    .destination({ dest, mkdir: true, maxLength: MAX_UNWRITTEN_BYTES })
    .on('error', () => {});
}

/** On demand, since most commands keep no log. */
function loadPino(): typeof import('pino') {
  return createRequire(import.meta.url)('pino');
}

import { setTimeout } from 'node:timers/promises';
import { isOutOfSpace } from '@backline/config';

/** Longer than a restart or a failover. After it, the error counts against the step's attempts. */
const PATIENCE_MS = 300_000;
const FIRST_PAUSE_MS = 100;
const LONGEST_PAUSE_MS = 1000;

const NETWORK_CODE = /^(ECONN\w+|EPIPE|ETIMEDOUT|E(HOST|NET)UNREACH|ENOTFOUND|EAI_AGAIN)$/;
/** A lost connection; a server that is stopping or starting; too many clients; a transaction left idle. */
const POSTGRES_CODE = /^(08\w{3}|57P0[1-3]|53300|25P03)$/;
const POSTGRES_DISK_FULL = '53100';
const POSTGRES_READ_ONLY = '25006';
/** What the driver says by itself has no code. */
const DRIVER_MESSAGE = /^(Connection terminated|Client .* is not queryable|timeout (exceeded|expired))/;

interface StoreError extends Error {
  code?: unknown;
  /** Of the S3 client. */
  $metadata?: { httpStatusCode?: number };
}

/** Whether PostgreSQL or S3 could not answer, as opposed to having refused. */
export function isOutage(error: unknown): boolean {
  if (!(error instanceof Error)) return false;
  const { code, name, message, cause, $metadata }: StoreError = error;
  const status = $metadata?.httpStatusCode ?? 0;
  return (
    NETWORK_CODE.test(String(code)) ||
    POSTGRES_CODE.test(String(code)) ||
    DRIVER_MESSAGE.test(message) ||
    ['TimeoutError', 'RequestTimeout'].includes(name) ||
    status === 429 ||
    (status >= 500 && status !== 501) ||
    isOutage(cause)
  );
}

/**
 * Repeats a call to a store for as long as that is away or full. Waiting in place keeps what the caller holds, such as
 * a receipt or a picture that is paid for. The call must be safe to repeat, as it may have gone through.
 * It is made once even if `signal` has aborted.
 */
export async function retryOnOutage<Result>(
  call: () => Promise<Result>,
  signal: AbortSignal,
): Promise<Result> {
  const deadline = Date.now() + PATIENCE_MS;
  for (let pause = FIRST_PAUSE_MS; ; pause = Math.min(2 * pause, LONGEST_PAUSE_MS)) {
    try {
      return await call();
    } catch (error) {
      const mayPass = isDiskFull(error) || (isOutage(error) && Date.now() < deadline);
      if (!mayPass || signal.aborted) throw error;
      await setTimeout(pause);
    }
  }
}

export const DISK_IS_FULL = "The server's disk is full. Free some space on it, and try again.";

/** Whether a file or the database had no room. */
export function isDiskFull(error: unknown): boolean {
  if (!(error instanceof Error)) return false;
  const { code, cause }: StoreError = error;
  // The embedded database, whose errors carry their query's options, is read-only for no other reason.
  const isHeldBack = code === POSTGRES_READ_ONLY && 'queryOptions' in error;
  return code === POSTGRES_DISK_FULL || isHeldBack || isOutOfSpace(error) || isDiskFull(cause);
}

import { type FieldProblem, InputError, RefusedError, UnsupportedFileError } from '@backline/contracts';
import {
  DISK_IS_FULL,
  isDiskFull,
  isOutage,
  TaskNotCancelableError,
  TaskNotFoundError,
  TaskNotWaitingError,
  WebhookNotFoundError,
} from '@backline/engine';
import type { FastifyBaseLogger } from 'fastify';

/** The codes of A2A. Each generation added to those of the one before. */
export const RPC_CODES = {
  parse: -32700,
  invalidRequest: -32600,
  methodNotFound: -32601,
  invalidParams: -32602,
  internal: -32603,
  /** Not of A2A, which leaves credits, rights and rate limits to HTTP's statuses. */
  refused: -32000,
  notFound: -32001,
  notCancelable: -32002,
  unsupported: -32004,
  contentType: -32005,
  noExtendedCard: -32007,
  version: -32009,
} as const;

/** A refusal, which each dialect writes in its own way. */
export class RpcError extends Error {
  override readonly name = 'RpcError';

  constructor(
    readonly code: number,
    message: string,
    readonly problems?: readonly FieldProblem[],
    /** For what HTTP itself must say, in every binding. */
    readonly http?: { status: number; headers: Record<string, string> },
  ) {
    super(message);
  }
}

const STATUS_OF: Record<RefusedError['reason'], number> = {
  'unknown-caller': 401,
  'no-credit': 402,
  forbidden: 403,
  missing: 404,
  conflict: 409,
  'too-many': 429,
  unavailable: 503,
  'no-room': 507,
};

/** The most particular first. */
const CODE_OF = [
  [UnsupportedFileError, RPC_CODES.contentType],
  [InputError, RPC_CODES.invalidParams],
  [TaskNotFoundError, RPC_CODES.notFound],
  [WebhookNotFoundError, RPC_CODES.notFound],
  [TaskNotCancelableError, RPC_CODES.notCancelable],
  [TaskNotWaitingError, RPC_CODES.unsupported],
] as const;

/** Anything unforeseen is `internal`, and its cause goes to the log alone. */
export function toRpcError(error: unknown, log: FastifyBaseLogger): RpcError {
  if (error instanceof RpcError) return error;
  if (error instanceof RefusedError) {
    const { reason, message, retryAfterSeconds: seconds } = error;
    const headers: Record<string, string> = seconds === undefined ? {} : { 'retry-after': String(seconds) };
    return new RpcError(RPC_CODES.refused, message, undefined, { status: STATUS_OF[reason], headers });
  }
  for (const [kind, code] of CODE_OF) {
    if (error instanceof kind)
      return new RpcError(code, error.message, error instanceof InputError ? error.problems : undefined);
  }
  log.error({ err: error }, 'request failed');
  if (isDiskFull(error))
    return new RpcError(RPC_CODES.internal, DISK_IS_FULL, undefined, { status: 507, headers: {} });
  if (isOutage(error)) {
    const http = { status: 503, headers: { 'retry-after': '2' } };
    return new RpcError(
      RPC_CODES.internal,
      'One of the stores is away. Sending this again is safe.',
      undefined,
      http,
    );
  }
  return new RpcError(
    RPC_CODES.internal,
    'The server failed. Its log has the cause; sending this again is safe.',
  );
}

export function httpStatusOf({ code, http }: RpcError): number {
  if (http) return http.status;
  if (code === RPC_CODES.notFound) return 404;
  return code === RPC_CODES.internal ? 500 : 400;
}

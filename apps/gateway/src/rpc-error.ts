import { type Fields, InputError } from '@backline/contracts';
import { TaskNotCancelableError, TaskNotFoundError, TaskNotWaitingError } from '@backline/engine';

/** The codes that every generation of A2A shares. */
export const RPC_CODES = {
  parse: -32700,
  invalidRequest: -32600,
  methodNotFound: -32601,
  invalidParams: -32602,
  internal: -32603,
  taskNotFound: -32001,
  notCancelable: -32002,
  pushNotSupported: -32003,
  unsupported: -32004,
} as const;

export class RpcError extends Error {
  override readonly name = 'RpcError';

  constructor(
    readonly code: number,
    message: string,
    readonly data?: Fields,
  ) {
    super(message);
  }
}

/** Anything unforeseen is `internal`, and its cause stays in the log. */
export function toRpcError(error: unknown): RpcError {
  if (error instanceof RpcError) return error;
  if (error instanceof InputError) {
    return new RpcError(RPC_CODES.invalidParams, error.message, { problems: error.problems });
  }
  if (error instanceof TaskNotFoundError) return new RpcError(RPC_CODES.taskNotFound, error.message);
  if (error instanceof TaskNotCancelableError) return new RpcError(RPC_CODES.notCancelable, error.message);
  if (error instanceof TaskNotWaitingError) return new RpcError(RPC_CODES.unsupported, error.message);
  return new RpcError(
    RPC_CODES.internal,
    'The server failed. Its log has the cause; sending this again is safe.',
  );
}

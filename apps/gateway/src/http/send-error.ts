import { InputError } from '@backline/contracts';
import type { FastifyError, FastifyReply, FastifyRequest } from 'fastify';
import { httpStatusOf, RPC_CODES, toRpcError } from '../a2a/rpc-error.ts';
import { httpError } from '../context.ts';

/** How every route outside the dialects fails. */
export function sendError(error: FastifyError, request: FastifyRequest, reply: FastifyReply): FastifyReply {
  const isFastifys = !(error instanceof InputError) && error.statusCode !== undefined;
  if (isFastifys && Number(error.statusCode) < 500)
    return httpError(reply, Number(error.statusCode), error.message);

  const refused = toRpcError(error, request.log);
  const isUntimely = refused.code === RPC_CODES.notCancelable || refused.code === RPC_CODES.unsupported;
  const status = isUntimely ? 409 : httpStatusOf(refused);
  if (status === 401) {
    reply.header('www-authenticate', request.routeOptions.config.page ? 'Basic realm="Backline"' : 'Bearer');
  }
  return httpError(reply.headers(refused.http?.headers ?? {}), status, refused.message, refused.problems);
}

import type { Agent } from '@backline/contracts';
import type { FastifyError, FastifyInstance, FastifyRequest, HTTPMethods } from 'fastify';
import type { GatewayContext } from '../context.ts';
import { MAX_BODY_BYTES } from '../http/read-body.ts';
import { sendError } from '../http/send-error.ts';
import { streamFrames } from '../http/sse.ts';
import { type Call, callOf } from './call.ts';
import type { Answer } from './method.ts';
import { RPC_CODES, RpcError, toRpcError } from './rpc-error.ts';

/** One request in one binding. */
interface Exchange {
  /** The media type of a reply that is not a stream, if it is not plain JSON. */
  type?: string;
  answer(): Promise<Answer>;
  refusal(error: RpcError): { status: number; body: unknown };
}

export type EndpointRequest = FastifyRequest<{
  Params: Record<string, string>;
  Querystring: Record<string, unknown>;
}>;

/** Chooses the binding for a request. It must not throw: errors belong in `answer`. */
export type Binding = (request: EndpointRequest, call: Call) => Exchange | Promise<Exchange>;

export type AddEndpoint = (method: HTTPMethods | HTTPMethods[], path: string, binding: Binding) => void;

/** Adds an agent's routes below its base, so that all of them stream, and fail, in the same way. */
export function endpointsOf(
  app: FastifyInstance,
  context: GatewayContext,
  agent: Agent,
  base: string,
): AddEndpoint {
  return (method, path, binding) => {
    app.route<{ Params: Record<string, string>; Querystring: Record<string, unknown> }>({
      method,
      url: base + path || '/',
      bodyLimit: MAX_BODY_BYTES,
      async handler(request, reply) {
        const call = callOf(context, agent, request, reply);
        const exchange = await binding(request, call);
        try {
          const answer = await exchange.answer();
          if ('result' in answer)
            return reply.type(exchange.type ?? 'application/json').send(JSON.stringify(answer.result));
          const { config, metrics } = context.engine;
          metrics.openStreams.inc();
          return await streamFrames(reply, answer.stream, {
            keepAliveMs: config.keepAliveMs,
            signal: call.signal,
          }).finally(() => metrics.openStreams.dec());
        } catch (error) {
          const refused = toRpcError(error, request.log);
          const { status, body } = exchange.refusal(refused);
          return reply
            .code(refused.http?.status ?? status)
            .headers(refused.http?.headers ?? {})
            .type(exchange.type ?? 'application/json')
            .send(JSON.stringify(body));
        }
      },
      // For a body that Fastify refused before the handler saw it.
      async errorHandler(error: FastifyError, request, reply) {
        // The guard has refused it, so there is no caller to hold a dialect's conversation with.
        if (!request.scope) return sendError(error, request, reply);
        const status = error.statusCode ?? 500;
        const message =
          status === 413
            ? `The body is over ${Math.floor(MAX_BODY_BYTES / 1e6)} MB. Send smaller files.`
            : error.message;
        const refused =
          status < 500 ? new RpcError(RPC_CODES.invalidRequest, message) : toRpcError(error, request.log);
        const exchange = await binding(request, callOf(context, agent, request, reply));
        return reply.code(status).send(exchange.refusal(refused).body);
      },
    });
  };
}

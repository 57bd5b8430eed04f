import { InputError } from '@backline/contracts';
import type { FastifyError, FastifyReply, FastifyRequest } from 'fastify';
import { z } from 'zod';
import type { Call } from './call.ts';
import { MAX_BODY_BYTES, parseBody } from './read-body.ts';
import { RPC_CODES, RpcError, toRpcError } from './rpc-error.ts';
import { type Frame, streamFrames } from './sse.ts';

type Answer = { result: unknown } | { stream: AsyncIterable<Frame> };

/** A dialect is a table of these. One that streams settles first, so its early errors are plain JSON. */
export type Method = (params: unknown, call: Call) => Promise<Answer>;

export function method<Params>(
  schema: z.ZodType<Params>,
  run: (params: Params, call: Call) => Promise<Answer>,
): Method {
  return async (params, call) => {
    const parsed = schema.safeParse(params);
    if (!parsed.success) throw InputError.from(parsed.error.issues, 'params');
    return run(parsed.data, call);
  };
}

type RequestId = string | number | null;

const withId = z.object({ id: z.union([z.string().max(1000), z.number()]).nullish() });
const envelope = withId.extend({
  jsonrpc: z.literal('2.0'),
  method: z.string(),
  params: z.unknown().optional(),
});

export async function answerJsonRpc(
  methods: ReadonlyMap<string, Method>,
  call: Call,
  { body, log }: FastifyRequest,
  reply: FastifyReply,
  keepAliveMs: number,
): Promise<unknown> {
  let id: RequestId = null;
  try {
    const json = parseBody(body);
    id = withId.safeParse(json).data?.id ?? null;
    const request = envelope.safeParse(json).data;
    if (!request) {
      throw new RpcError(
        RPC_CODES.invalidRequest,
        'Send one object with "jsonrpc": "2.0", an id, a method and params.',
      );
    }
    const run = methods.get(request.method);
    if (!run) {
      throw new RpcError(
        RPC_CODES.methodNotFound,
        `There is no such method. Use ${[...methods.keys()].join(', ')}.`,
      );
    }
    const answer = await run(request.params, call);
    if ('result' in answer) return { jsonrpc: '2.0', id, result: answer.result };
    return await streamFrames(reply, enveloped(id, answer.stream), { keepAliveMs, signal: call.signal });
  } catch (err) {
    const error = toRpcError(err);
    if (error.code === RPC_CODES.internal) log.error({ err }, 'request failed');
    return failure(id, error);
  }
}

/** For a body that Fastify refused before it reached `answerJsonRpc`. */
export function answerUnreadBody(error: FastifyError, _: FastifyRequest, reply: FastifyReply): void {
  const message =
    error.statusCode === 413
      ? `The body is over ${Math.floor(MAX_BODY_BYTES / 1e6)} MB. Send smaller files.`
      : error.message;
  reply.code(error.statusCode ?? 400).send(failure(null, new RpcError(RPC_CODES.invalidRequest, message)));
}

async function* enveloped(id: RequestId, frames: AsyncIterable<Frame>): AsyncGenerator<Frame> {
  for await (const frame of frames) yield { ...frame, data: { jsonrpc: '2.0', id, result: frame.data } };
}

function failure(id: RequestId, { code, message, data }: RpcError): object {
  return { jsonrpc: '2.0', id, error: { code, message, data } };
}

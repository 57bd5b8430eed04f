import { z } from 'zod';
import type { Frame } from '../http/sse.ts';
import type { Call } from './call.ts';
import type { Answer, Method, RequestId } from './method.ts';
import { RPC_CODES, RpcError } from './rpc-error.ts';

export interface RpcDialect {
  /** The values of `A2A-Version` that it answers to. */
  versions: readonly string[];
  methods: Readonly<Record<string, Method>>;
  writeError(error: RpcError): object;
}

const withId = z.object({ id: z.union([z.string().max(1000), z.int()]).nullish() });
const envelope = withId.extend({
  jsonrpc: z.literal('2.0'),
  method: z.string(),
  params: z.unknown().optional(),
});

/** Even a request that is otherwise broken gets its id back. */
export function idOf(json: unknown): RequestId {
  return withId.safeParse(json).data?.id ?? null;
}

export function readEnvelope(json: unknown): z.infer<typeof envelope> {
  const request = envelope.safeParse(json).data;
  if (request) return request;
  throw new RpcError(
    RPC_CODES.invalidRequest,
    'Send one object with "jsonrpc": "2.0", an id, a method and params.',
  );
}

/** Calls a method, and puts its result, or each frame of its stream, in a JSON-RPC reply. */
export async function callMethod(run: Method, params: unknown, call: Call, id: RequestId): Promise<Answer> {
  const answer = await run(params, call, id);
  return 'result' in answer
    ? { result: success(id, answer.result) }
    : { stream: enveloped(id, answer.stream) };
}

async function* enveloped(id: RequestId, frames: AsyncIterable<Frame>): AsyncGenerator<Frame> {
  for await (const frame of frames) yield { ...frame, data: success(id, frame.data) };
}

export function success(id: unknown, result: unknown): object {
  return { jsonrpc: '2.0', id, result };
}

export function failure(id: RequestId, error: object): object {
  return { jsonrpc: '2.0', id, error };
}

/** The error object of every generation before 1.0. */
export function plainError({ code, message, problems }: RpcError): object {
  return { code, message, data: problems && { problems } };
}

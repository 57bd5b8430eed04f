import { parseParams } from '@backline/contracts';
import type { z } from 'zod';
import type { Frame } from '../http/sse.ts';
import type { Call } from './call.ts';

export type Answer = { result: unknown } | { stream: AsyncIterable<Frame> };

export type RequestId = string | number | null;

/**
 * One operation of a dialect, whichever binding carries it. One that streams settles first, so that its
 * early errors are plain JSON.
 */
export type Method = (params: unknown, call: Call, requestId: RequestId) => Promise<Answer>;

export function method<Params>(
  schema: z.ZodType<Params>,
  run: (params: Params, call: Call, requestId: RequestId) => Promise<Answer>,
): Method {
  return async (params, call, requestId) => run(parseParams(schema, params), call, requestId);
}

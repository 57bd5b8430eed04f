import { A2A_CONTENT_TYPE } from '@a2a-js/sdk';
import { parseBody } from '../../../http/read-body.ts';
import type { EndpointRequest } from '../../endpoint.ts';
import { RPC_CODES, RpcError } from '../../rpc-error.ts';

/** JSON is read whatever it is called. Anything else is the wrong type, unless it claimed to be JSON. */
export function parseBodyOf10({ body, headers }: EndpointRequest): unknown {
  try {
    return parseBody(body);
  } catch (error) {
    if ((headers['content-type'] ?? 'json').includes('json')) throw error;
    throw new RpcError(RPC_CODES.contentType, `Send the body as JSON, of type ${A2A_CONTENT_TYPE}.`);
  }
}

/** 1.0.1 gave HTTP+JSON a media type of its own. A client of 1.0.0 shows itself by naming only the old one. */
export function replyType({ headers }: EndpointRequest): string {
  const named = `${headers.accept} ${headers['content-type']}`;
  return named.includes('application/json') && !named.includes(A2A_CONTENT_TYPE)
    ? 'application/json'
    : A2A_CONTENT_TYPE;
}

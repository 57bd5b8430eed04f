import * as sdk from '@a2a-js/sdk/errors';
import { plainError } from '../../json-rpc.ts';
import { httpStatusOf, RPC_CODES, type RpcError } from '../../rpc-error.ts';

const SDK_ERRORS = new Map<number, new (message: string) => sdk.A2AError>([
  [RPC_CODES.invalidParams, sdk.RequestMalformedError],
  [RPC_CODES.notFound, sdk.TaskNotFoundError],
  [RPC_CODES.notCancelable, sdk.TaskNotCancelableError],
  [RPC_CODES.unsupported, sdk.UnsupportedOperationError],
  [RPC_CODES.contentType, sdk.ContentTypeNotSupportedError],
  [RPC_CODES.version, sdk.VersionNotSupportedError],
]);

function violations({ problems }: RpcError): object[] {
  const fieldViolations = problems?.map(({ field, problem }) => ({ field, description: problem }));
  return fieldViolations ? [{ '@type': 'type.googleapis.com/google.rpc.BadRequest', fieldViolations }] : [];
}

export function writeRpcError(error: RpcError): object {
  const Known = SDK_ERRORS.get(error.code);
  if (!Known) return plainError(error);
  return { ...plainError(error), data: [new Known(error.message).toErrorInfo(), ...violations(error)] };
}

export function writeRestError(error: RpcError): { status: number; body: unknown } {
  const status = httpStatusOf(error);
  const Known = SDK_ERRORS.get(error.code) ?? Error;
  const written = sdk.toRestErrorBody(new Known(error.message), status).error;
  return { status, body: { error: { ...written, details: [...written.details, ...violations(error)] } } };
}

import { parseBody } from '../../http/read-body.ts';
import type { Call } from '../call.ts';
import type { Binding } from '../endpoint.ts';
import { callMethod, failure, idOf, type RpcDialect, readEnvelope } from '../json-rpc.ts';
import type { RequestId } from '../method.ts';
import { RPC_CODES, RpcError } from '../rpc-error.ts';
import { idParams } from './common/params.ts';
import { recommendationsMethod } from './recommendations.ts';
import { telexMethod } from './telex/methods.ts';
import { v01 } from './v0.1/methods.ts';
import { v03 } from './v0.3/methods.ts';
import { parseBodyOf10 } from './v1.0/body.ts';
import { v10 } from './v1.0/methods.ts';

const DIALECTS = [v10, v03, v01];

/** Clients that write parts with `type`, and so expect them back. */
const OF_THE_FIRST_GENERATION = ['0.1', 'nevermined'];

/** One endpoint for every generation of JSON-RPC. Errors are HTTP 200, as JSON-RPC clients expect. */
export const jsonRpc: Binding = (request, call) => {
  let id: RequestId = null;
  let dialect = call.version === '1.0' ? v10 : v03;
  return {
    async answer() {
      const json = dialect === v10 ? parseBodyOf10(request) : parseBody(request.body);
      id = idOf(json);
      const { method, params } = readEnvelope(json);
      if (!DIALECTS.some((known) => speaks(known, call))) {
        dialect = v10;
        throw new RpcError(
          RPC_CODES.version,
          `A2A-Version must be one of: ${DIALECTS.flatMap(({ versions }) => versions)
            .sort()
            .join(', ')}.`,
        );
      }
      const extra = recommendationsMethod(method, call);
      if (extra) return callMethod(extra, params, call, id);
      dialect = await chooseDialect(method, params, call);
      const run = (dialect === v03 && telexMethod(method, params)) || dialect.methods[method];
      return callMethod(run ?? refuseMethod(call), params, call, id);
    },
    refusal: (error) => ({ status: 200, body: failure(id, dialect.writeError(error)) }),
  };
};

function speaks({ versions }: RpcDialect, { version }: Call): boolean {
  return version === undefined || versions.includes(version);
}

/** The method's name mostly tells. Where 0.1 and 0.3 share one, the header does, or else the task's origin. */
async function chooseDialect(method: string, params: unknown, call: Call): Promise<RpcDialect> {
  const [first, second] = DIALECTS.filter(
    (dialect) => speaks(dialect, call) && Object.hasOwn(dialect.methods, method),
  );
  if (!second) return first ?? refuseMethod(call);
  const origin = await call.tasks.dialectOf(idParams.safeParse(params).data?.id);
  return OF_THE_FIRST_GENERATION.includes(origin ?? '') ? v01 : v03;
}

function refuseMethod(call: Call): never {
  const names = DIALECTS.filter((dialect) => speaks(dialect, call)).flatMap(({ methods }) =>
    Object.keys(methods),
  );
  const inVersion = call.version ? ` in A2A ${call.version}` : '';
  throw new RpcError(
    RPC_CODES.methodNotFound,
    `There is no such method${inVersion}. Use ${[...new Set(names)].join(', ')}.`,
  );
}

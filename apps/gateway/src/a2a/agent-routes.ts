import type { Agent } from '@backline/contracts';
import type { FastifyInstance } from 'fastify';
import type { GatewayContext } from '../context.ts';
import { serveCards } from './card-routes.ts';
import { jsonRpc } from './dialects/json-rpc-binding.ts';
import { addNeverminedRoutes, neverminedGet, neverminedList } from './dialects/nevermined/routes.ts';
import { addRestRoutes, restGet, restList } from './dialects/v1.0/rest.ts';
import { endpointsOf } from './endpoint.ts';

const LIST_PARAMETERS_OF_1_0 =
  /^(contextId|status|pageSize|pageToken|historyLength|statusTimestampAfter|includeArtifacts)$/;

/** Everything that an agent serves below `base`: its cards, and every dialect's routes. */
export function serveAgent(app: FastifyInstance, context: GatewayContext, agent: Agent, base: string): void {
  serveCards(app, context, agent, base);
  app.register(async (scope) => {
    // Bodies arrive as text, whatever their declared type, so that each dialect refuses them in its own way.
    scope.removeAllContentTypeParsers();
    scope.addContentTypeParser('*', { parseAs: 'buffer' }, (_, body, done) => done(null, String(body)));
    const add = endpointsOf(scope, context, agent, base);

    add('POST', '', jsonRpc);
    add('POST', '/a2a', jsonRpc);
    addRestRoutes(add);
    addNeverminedRoutes(add);

    // HTTP+JSON and Nevermined both claim these two.
    add('GET', '/tasks', (request, call) => {
      const isRest =
        call.version !== undefined ||
        Object.keys(request.query).some((name) => LIST_PARAMETERS_OF_1_0.test(name));
      return (isRest ? restList : neverminedList)(request, call);
    });
    add('GET', '/tasks/:id', async (request, call) => {
      const isRest = call.version !== undefined || (await call.tasks.dialectOf(request.params.id)) === '1.0';
      return (isRest ? restGet : neverminedGet)(request, call);
    });
  });
}

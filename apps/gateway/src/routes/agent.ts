import type { Agent } from '@backline/contracts';
import type { FastifyInstance } from 'fastify';
import { callOf } from '../call.ts';
import { agentCard } from '../dialects/v0.1/card.ts';
import { methods } from '../dialects/v0.1/methods.ts';
import { answerJsonRpc, answerUnreadBody } from '../json-rpc.ts';
import { MAX_BODY_BYTES } from '../read-body.ts';
import { originOf, type Site } from '../site.ts';

/** An agent's card and its JSON-RPC endpoint, below `base`. */
export function serveAgent(app: FastifyInstance, site: Site, agent: Agent, base: string): void {
  for (const name of ['agent.json', 'agent-card.json']) {
    app.get(`${base}/.well-known/${name}`, { config: { keyless: true } }, async (request) =>
      agentCard(agent, originOf(site, request) + base, site.access === 'keys'),
    );
  }

  app.register(async (scope) => {
    // Bodies arrive as text, whatever their declared type, so that broken JSON gets a JSON-RPC error.
    scope.removeAllContentTypeParsers();
    scope.addContentTypeParser('*', { parseAs: 'buffer' }, (_, body, done) => done(null, String(body)));
    for (const path of [base || '/', `${base}/a2a`]) {
      scope.post(path, { bodyLimit: MAX_BODY_BYTES, errorHandler: answerUnreadBody }, (request, reply) =>
        answerJsonRpc(
          methods,
          callOf(site, agent, request, reply),
          request,
          reply,
          site.engine.config.keepAliveMs,
        ),
      );
    }
  });
}

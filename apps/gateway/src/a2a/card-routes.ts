import { createHash } from 'node:crypto';
import type { Agent } from '@backline/contracts';
import type { FastifyInstance } from 'fastify';
import { offeredSkills } from '../admission/inline-skills.ts';
import { type GatewayContext, originOf } from '../context.ts';
import { versionOf } from './call.ts';
import { cardFor10, cardForAll } from './dialects/cards.ts';

const PATHS = ['/.well-known/agent.json', '/.well-known/agent-card.json'];
/** For a strict 1.0 client that sends no version header, and refuses the older generations' fields. */
const PATH_OF_1_0 = '/1.0/.well-known/agent-card.json';

export function serveCards(app: FastifyInstance, context: GatewayContext, agent: Agent, base: string): void {
  const startedAt = new Date().toUTCString();
  const inlineSkills = offeredSkills(context.engine.config, agent);
  const registry = [...context.engine.agents.values()];
  for (const path of [...PATHS, PATH_OF_1_0]) {
    app.get(base + path, { config: { keyless: true } }, async (request, reply) => {
      const write = path === PATH_OF_1_0 || versionOf(request) === '1.0' ? cardFor10 : cardForAll;
      const card = JSON.stringify(
        write({
          agent,
          url: originOf(context, request) + base,
          needsKey: context.access === 'keys',
          inlineSkills,
          registry,
        }),
      );
      const etag = `"${createHash('sha256').update(card).digest('base64url')}"`;
      reply.headers({
        etag,
        'last-modified': startedAt,
        'cache-control': 'max-age=300',
        vary: 'A2A-Version',
      });
      return request.headers['if-none-match'] === etag
        ? reply.code(304).send()
        : reply.type('application/json').send(card);
    });
  }
}

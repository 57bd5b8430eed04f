import { createHash } from 'node:crypto';
import type { Agent } from '@backline/contracts';
import type { FastifyInstance } from 'fastify';
import { versionOf } from '../call.ts';
import { cardFor10, cardForAll } from '../dialects/cards.ts';
import { originOf, type Site } from '../site.ts';
import { offeredSkills } from '../station/errands.ts';

const PATHS = ['/.well-known/agent.json', '/.well-known/agent-card.json'];
/** For a strict 1.0 client that sends no version header, and refuses the older generations' fields. */
const PATH_OF_1_0 = '/1.0/.well-known/agent-card.json';

export function serveCards(app: FastifyInstance, site: Site, agent: Agent, base: string): void {
  const startedAt = new Date().toUTCString();
  const deskSkills = offeredSkills(site.engine.config, agent);
  const colleagues = [...site.engine.agents.values()];
  for (const path of [...PATHS, PATH_OF_1_0]) {
    app.get(base + path, { config: { keyless: true } }, async (request, reply) => {
      const write = path === PATH_OF_1_0 || versionOf(request) === '1.0' ? cardFor10 : cardForAll;
      const card = JSON.stringify(
        write({
          agent,
          url: originOf(site, request) + base,
          needsKey: site.access === 'keys',
          deskSkills,
          colleagues,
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

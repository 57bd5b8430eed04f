import type { FastifyInstance } from 'fastify';
import { INSTANCE_HEADER } from '../client/agent-client.ts';

export function serveHealth(app: FastifyInstance, instance: string): void {
  app.get('/health', { config: { keyless: true } }, async (_, reply) =>
    reply.header(INSTANCE_HEADER, instance).send({ status: 'healthy' }),
  );
}

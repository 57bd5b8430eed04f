import { INSTANCE_HEADER } from '@backline/client';
import { readinessOf } from '@backline/engine';
import type { FastifyInstance } from 'fastify';
import type { GatewayContext } from '../context.ts';

const config = { keyless: true, untraced: true };

/** `/health` says that the process answers, and `/ready` that its stores do too. */
export function serveHealth(app: FastifyInstance, { engine }: GatewayContext, instance: string): void {
  app.get('/health', { config }, async (_, reply) =>
    reply.header(INSTANCE_HEADER, instance).send({ status: 'healthy' }),
  );

  const readiness = readinessOf(engine);
  app.get('/ready', { config }, async (_, reply) => {
    const stores = await readiness();
    const isReady = Object.values(stores).every(Boolean);
    return reply.code(isReady ? 200 : 503).send({ status: isReady ? 'ready' : 'unready', ...stores });
  });
}

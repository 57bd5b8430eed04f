import type { Engine } from '@backline/engine';
import type { FastifyReply, FastifyRequest } from 'fastify';
import type { AccessMode } from './access.ts';

/** What every route of one gateway shares. */
export interface Site {
  engine: Engine;
  access: AccessMode;
  /** Aborts when the gateway begins to shut down. */
  closing: AbortSignal;
}

/** The address at which this client reaches the gateway. */
export function originOf({ engine }: Site, request: FastifyRequest): string {
  return engine.config.publicUrl ?? `${request.protocol}://${request.host}`;
}

export function httpError(reply: FastifyReply, code: number, message: string): FastifyReply {
  return reply.code(code).send({ error: { code, message } });
}

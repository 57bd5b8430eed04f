import type { Agent, StoredFile } from '@backline/contracts';
import { Tasks } from '@backline/engine';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { originOf, type Site } from './site.ts';

/** All that a dialect knows of one request. It sees no database, no queue and no other owner. */
export interface Call {
  agent: Agent;
  tasks: Tasks;
  /** Aborts when the client leaves or the gateway stops. The task goes on regardless. */
  signal: AbortSignal;
  /** The last event that a resuming client has seen. */
  lastEventId: number | undefined;
  urlOf(file: StoredFile): Promise<string>;
}

export function callOf(site: Site, agent: Agent, request: FastifyRequest, reply: FastifyReply): Call {
  const ended = new AbortController();
  const end = (): void => ended.abort();
  if (site.closing.aborted || request.socket.destroyed) end();
  site.closing.addEventListener('abort', end, { signal: ended.signal });
  reply.raw.once('close', end);

  const lastEventId = String(request.headers['last-event-id']);
  return {
    agent,
    tasks: new Tasks(site.engine, request.owner),
    signal: ended.signal,
    lastEventId: /^\d{1,9}$/.test(lastEventId) ? Number(lastEventId) : undefined,
    urlOf: (file) => site.engine.storage.signUrl(file.key, originOf(site, request)),
  };
}

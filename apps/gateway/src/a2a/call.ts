import type { Caller, Scope } from '@backline/accounts';
import type { Agent, StoredFile } from '@backline/contracts';
import type { Grant } from '@backline/database';
import { Tasks } from '@backline/engine';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { admissionFor } from '../admission/policy.ts';
import { type GatewayContext, originOf } from '../context.ts';

/** All that it takes to write a task for one client, in a reply or in a webhook. */
export interface View {
  urlOf(file: StoredFile): Promise<string>;
}

/** All that a dialect knows of one request. It sees no database, no queue and no other owner. */
export interface Call extends View {
  agent: Agent;
  tasks: Tasks;
  /** The gateway's address as this client knows it. */
  origin: string;
  /** The major and minor A2A version that the client asked for, if it did. */
  version: string | undefined;
  /** Aborts when the client leaves or the gateway stops. The task goes on regardless. */
  signal: AbortSignal;
  /** The last event that a resuming client has seen. */
  lastEventId: number | undefined;
}

export function tasksOf(
  context: GatewayContext,
  request: FastifyRequest,
  scope: Scope = request.scope,
  grant = grantOf(request.caller),
): Tasks {
  const admission = admissionFor(context, request, scope);
  return new Tasks(context.engine, {
    owner: scope.owner,
    mayReachLoopback: context.access === 'local',
    grant: grant ?? undefined,
    admission,
    trace: request.span?.traceparent,
  });
}

function grantOf({ user, keyHash }: Caller): Grant | null {
  return user ? { userId: user.id, keyHash } : null;
}

export function versionOf({ headers, query }: FastifyRequest): string | undefined {
  const given = headers['a2a-version'] ?? (query as Record<string, unknown>)['A2A-Version'] ?? '';
  return String(given).trim().split('.').slice(0, 2).join('.') || undefined;
}

export function callOf(
  context: GatewayContext,
  agent: Agent,
  request: FastifyRequest,
  reply: FastifyReply,
): Call {
  let signal: AbortSignal | undefined;
  const origin = originOf(context, request);
  const lastEventId = String(request.headers['last-event-id']);
  return {
    agent,
    tasks: tasksOf(context, request),
    origin,
    version: versionOf(request),
    // Most calls never wait, and are spared the cost of it.
    get signal() {
      signal ??= whenEnded(context, request, reply);
      return signal;
    },
    lastEventId: /^[1-9]\d{0,8}$/.test(lastEventId) ? Number(lastEventId) : undefined,
    urlOf: (file) => context.engine.storage.signUrl(file.key, origin),
  };
}

const ENDED = new DOMException('The request has ended', 'AbortError');

function whenEnded(
  { closing, waiting }: GatewayContext,
  { socket }: FastifyRequest,
  { raw: response }: FastifyReply,
): AbortSignal {
  const ended = new AbortController();
  function end(): void {
    waiting.delete(end);
    ended.abort(ENDED);
  }
  waiting.add(end);
  response.once('close', end);
  if (closing.aborted || socket.destroyed || response.closed) end();
  return ended.signal;
}

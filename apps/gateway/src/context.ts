import type { FieldProblem, Fields, ModelQuestion } from '@backline/contracts';
import type { Engine } from '@backline/engine';
import type { Billing } from '@backline/providers';
import type { FastifyReply, FastifyRequest } from 'fastify';
import type { z } from 'zod';
import type { AccessMode } from './auth/mode.ts';

export interface VoiceList {
  provider: string;
  voices: { id: string; name: string; description: string }[];
}

/** What the gateway shows of the speech provider. */
interface Speech {
  pace: { wordsPerSecond: number; isPaced: boolean };
  listVoices(signal: AbortSignal): Promise<VoiceList>;
  /** The id of a voice, or of the default. */
  chooseVoice(wanted: string | undefined, signal: AbortSignal): Promise<string>;
  /** An MP3. */
  sample(voice: string, billing: Billing): Promise<Buffer>;
}

/** What every route of one gateway shares. */
export interface GatewayContext {
  engine: Engine;
  access: AccessMode;
  /** Aborts when the gateway begins to shut down. */
  closing: AbortSignal;
  /** Each ends one request that waits. As listeners on `closing`, they would be searched at every addition. */
  waiting: Set<() => void>;
  /** Of the whole installation. */
  queueNames: readonly string[];
  speech: Speech;
  /** Absent if there is no text model. */
  askModel?(question: ModelQuestion<z.ZodObject>, billing: Billing): Promise<Fields>;
}

/** The address at which this client reaches the gateway. */
export function originOf({ engine }: GatewayContext, request: FastifyRequest): string {
  return engine.config.publicUrl ?? `${request.protocol}://${request.host}`;
}

export function httpError(
  reply: FastifyReply,
  code: number,
  message: string,
  problems?: readonly FieldProblem[],
): FastifyReply {
  return reply.code(code).type('application/json').send({ error: { code, message, problems } });
}

import { type Fields, REVISE_FIELD } from '@backline/contracts';
import type { Engine } from './engine.ts';
import type { Request } from './submission.ts';
import { findRevisable } from './task-records.ts';
import { soleInputFor } from './uploads.ts';

/** An agent that routes stands in for the others, so what concerns one of their tasks goes to that agent. */
export function handedTo({ agents }: Engine, request: Request, name: string | undefined): Request {
  const agent = request.agent.route && name !== undefined ? agents.get(name) : undefined;
  return agent ? { ...request, agent } : request;
}

/** A new request, addressed to the agent that fits it. */
export async function routed(engine: Engine, request: Request): Promise<Request> {
  const { agent, message, metadata, owner, direct } = request;
  if (!agent.route || direct) return request;
  const fields: Fields = { ...metadata, ...message.metadata };
  for (const part of message.parts) {
    if (part.type === 'data') Object.assign(fields, part.data);
    if (part.type === 'file')
      fields[String(part.metadata?.field ?? soleInputFor(engine.agents.values(), part.file))] = true;
  }
  const revise = fields[REVISE_FIELD];
  if (typeof revise === 'string')
    return handedTo(engine, request, (await findRevisable(engine.db, owner, revise))?.agent);
  const text = message.parts.flatMap((part) => (part.type === 'text' ? part.text : [])).join('\n');
  return handedTo(engine, request, agent.route({ text: text.slice(0, 2000), fields }));
}

import { type AskAtOnce, type Fields, REVISE_FIELD } from '@backline/contracts';
import type { Engine } from '../engine.ts';
import { findRevisable } from '../tasks/task-records.ts';
import type { Request } from './submission.ts';
import { soleInputFor } from './uploads.ts';

const LONGEST_READ = 2000;

/** An agent that routes stands in for the others, so what concerns one of their tasks goes to that agent. */
export function handedTo({ agents }: Engine, request: Request, name: string | undefined): Request {
  const agent = request.agent.route && name !== undefined ? agents.get(name) : undefined;
  return agent ? { ...request, agent } : request;
}

/** A new request, addressed to the agent that fits it. Or the answer, if it orders nothing. */
export async function routed(
  engine: Engine,
  request: Request,
  ask: AskAtOnce,
): Promise<Request | { reply: string }> {
  const { agent, owner, direct } = request;
  if (direct || !(agent.route || agent.reply)) return request;
  const { text, fields } = contentOf(engine, request);
  const ordering = orderingFields(engine, request, fields);
  const reply = agent.reply?.({ text: text.trim(), fields: ordering });
  if (reply !== undefined) return { reply };
  if (!agent.route) return request;

  const revise = fields[REVISE_FIELD];
  if (typeof revise === 'string')
    return handedTo(engine, request, (await findRevisable(engine.db, owner, revise))?.agent);
  const start = text.slice(0, LONGEST_READ);
  const found = Object.keys(ordering).length === 0 ? await agent.classify?.(start.trim(), ask) : undefined;
  if (found && 'reply' in found) return found;
  return handedTo(engine, request, found?.agent ?? agent.route({ text: start, fields }));
}

/** Metadata carries all sorts of things, of which only an agent's fields order anything. */
function orderingFields({ agents }: Engine, { message }: Request, fields: Fields): Fields {
  if (message.parts.some(({ type }) => type !== 'text')) return fields;
  const isField = (name: string): boolean =>
    name === REVISE_FIELD || [...agents.values()].some(({ input }) => name in input.shape);
  return Object.fromEntries(Object.entries(fields).filter(([name]) => isField(name)));
}

function contentOf({ agents }: Engine, { message, metadata }: Request): { text: string; fields: Fields } {
  const fields: Fields = { ...metadata, ...message.metadata };
  for (const part of message.parts) {
    if (part.type === 'data') Object.assign(fields, part.data);
    if (part.type === 'file')
      fields[String(part.metadata?.field ?? soleInputFor(agents.values(), part.file))] = true;
  }
  return {
    text: message.parts.flatMap((part) => (part.type === 'text' ? part.text : [])).join('\n'),
    fields,
  };
}

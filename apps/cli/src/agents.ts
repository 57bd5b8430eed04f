import { createAdAgent } from '@backline/ad-agent';
import type { Config } from '@backline/config';
import type { Agent } from '@backline/contracts';
import { loadAgents } from './custom-agents.ts';

export interface AgentChoice {
  /** Files with agents of the user's own. */
  agentFiles?: readonly string[];
  /** The one agent to offer. */
  only?: string;
}

/** The built-in agents, then the user's. */
export async function chooseAgents(
  config: Config,
  { agentFiles = [], only }: AgentChoice,
): Promise<[Agent, ...Agent[]]> {
  const all: [Agent, ...Agent[]] = [createAdAgent(config)];
  for (const file of agentFiles) all.push(...(await loadAgents(file)));
  const names = all.map(({ name }) => name);
  const twice = names.find((name, index) => names.indexOf(name) !== index);
  if (twice) throw new Error(`--agent: two agents are named ${twice}. Rename one.`);
  if (only === undefined) return all;
  const agent = all.find(({ name }) => name === only);
  if (agent) return [agent];
  throw new Error(`There is no agent "${only}". Choose from: ${names.join(', ')}.`);
}

import { createAdAgent } from '@backline/ad-agent';
import { audienceAgent } from '@backline/audience-agent';
import type { Config } from '@backline/config';
import type { Agent } from '@backline/contracts';
import { moodAgent } from '@backline/mood-agent';
import { campaignAgent, createOrchestrator } from '@backline/orchestrator-agent';
import { createScriptAgent } from '@backline/script-agent';
import { songAgent } from '@backline/song-agent';
import { visualAgent } from '@backline/visual-agent';
import { loadAgents } from './custom-agents.ts';
import { warnOfSettings } from './setting-warnings.ts';

export interface AgentChoice {
  /** Files with agents of the user's own. */
  agentFiles?: readonly string[];
  /** The one agent to offer. */
  only?: string;
  /** Is told of each setting that has no effect. */
  warn?(text: string): void;
}

export interface Agents {
  /** The first is served at the root. */
  offered: [Agent, ...Agent[]];
  /** With those that are not offered, but may be called. */
  all: Agent[];
}

/** The built-in agents, then the user's. */
export async function chooseAgents(
  config: Config,
  { agentFiles = [], only, warn }: AgentChoice,
): Promise<Agents> {
  const all: Agents['offered'] = [
    createOrchestrator(config),
    createAdAgent(config),
    songAgent,
    createScriptAgent(config),
    visualAgent,
    campaignAgent,
    audienceAgent,
    moodAgent,
  ];
  for (const file of agentFiles) all.push(...(await loadAgents(file)));
  const names = all.map(({ name }) => name);
  const twice = names.find((name, index) => names.indexOf(name) !== index);
  if (twice) throw new Error(`--agent: two agents are named ${twice}. Rename one.`);
  if (warn) warnOfSettings(config, names, warn);
  if (only === undefined) return { offered: all, all };
  const agent = all.find(({ name }) => name === only);
  if (agent) return { offered: [agent], all };
  throw new Error(`There is no agent "${only}". Choose from: ${names.join(', ')}.`);
}

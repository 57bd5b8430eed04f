import { VERSION } from '@backline/config';
import type { Agent } from '@backline/contracts';
import { z } from 'zod';

export function agentCard(agent: Agent, url: string, needsKey: boolean): object {
  const { title: name, description, skill, outputTypes } = agent;
  return {
    name,
    description,
    url,
    version: VERSION,
    capabilities: { streaming: true, pushNotifications: false, stateTransitionHistory: false },
    authentication: needsKey ? { schemes: ['Bearer', 'ApiKey'] } : undefined,
    defaultInputModes: [
      'text/plain',
      'application/json',
      ...new Set(Object.values(agent.files ?? {}).map(({ mediaType }) => mediaType)),
    ],
    defaultOutputModes: outputTypes,
    skills: [
      {
        ...skill,
        name,
        description,
        inputSchema: z.toJSONSchema(agent.input, { io: 'input', unrepresentable: 'any' }),
      },
    ],
  };
}

import type { SettingGroup } from './group.ts';
import { httpUrl, key } from './kinds.ts';

export const remoteAgentsGroup = {
  title: 'Agents on other servers',
  summary:
    "A music video's song, script and pictures can each be left to an A2A agent elsewhere. A part " +
    'with no address is made here.',
  page: 'videos.md',
  shape: {
    AGENT_URL_SONG: httpUrl
      .optional()
      .describe(
        'The base URL of the agent that makes the song. It may be any that takes the same fields and ' +
          'returns audio.',
      ),
    AGENT_URL_SCRIPT: httpUrl
      .optional()
      .describe(
        'The base URL of the agent that writes the shooting script. It must be a Backline, since filming ' +
          'needs its `script.json`.',
      ),
    AGENT_URL_VISUAL: httpUrl
      .optional()
      .describe(
        'The base URL of the agent that makes pictures and clips. It must take its references as file ' +
          'parts.',
      ),
    AGENT_API_KEY: key.optional().describe('The key that is sent to those agents, as a Bearer token.'),
  },
} satisfies SettingGroup;

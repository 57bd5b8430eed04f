import { VERSION } from '@backline/config';
import { type Agent, PROFILE_NAMES, PROFILES, TONES } from '@backline/contracts';
import { z } from 'zod';
import type { GatewayContext } from '../context.ts';
import type { Api } from './api.ts';

const chain = z.array(z.string()).describe('The provider in use, then its fallbacks. `offline` needs no key');

const setupBody = z.object({
  version: z.string(),
  needs_key: z.boolean(),
  billing: z.boolean(),
  agents: z.array(z.object({ name: z.string(), title: z.string() })).describe('Each is at /agents/NAME'),
  providers: z.object({ text: chain, speech: chain, music: chain, picture: chain, clip: chain }),
  voice_pace: z
    .object({ words_per_second: z.number(), is_paced: z.boolean() })
    .describe('For estimating how long a script takes'),
  compliance_notes: z.boolean(),
  max_tempo: z.object({ main: z.number(), legal: z.number() }),
  tones: z.array(z.string()).readonly(),
  profiles: z.array(z.object({ name: z.string(), lufs: z.number(), true_peak_dbtp: z.number() })),
});

export type SetupBody = z.output<typeof setupBody>;

function namesIn(providers: readonly { name: string }[]): string[] {
  return providers.map(({ name }) => name);
}

export function setupRoutes(
  api: Api,
  { engine: { config }, access, speech }: GatewayContext,
  offered: readonly Agent[],
): void {
  api.get(
    '/setup',
    {
      schema: {
        tags: ['Studio'],
        summary: "This gateway's agents, providers and choices, and whether keys and billing are on",
        response: { 200: setupBody },
      },
    },
    async () => ({
      version: VERSION,
      needs_key: access === 'keys',
      billing: config.billing,
      agents: offered.map(({ name, title }) => ({ name, title })),
      providers: {
        text: namesIn(config.text),
        speech: namesIn(config.speech),
        music: namesIn(config.music),
        picture: namesIn(config.picture),
        clip: namesIn(config.clip),
      },
      voice_pace: { words_per_second: speech.pace.wordsPerSecond, is_paced: speech.pace.isPaced },
      compliance_notes: config.complianceNotes,
      max_tempo: config.maxTempo,
      tones: TONES,
      profiles: PROFILE_NAMES.map((name) => ({
        name,
        lufs: PROFILES[name].integratedLufs,
        true_peak_dbtp: PROFILES[name].maxTruePeakDbtp,
      })),
    }),
  );
}

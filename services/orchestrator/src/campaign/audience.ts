import { type Audience, customerProfile, shorten } from '@backline/contracts';
import { z } from 'zod';
import { dataIn, warningsIn } from '../results.ts';
import type { CampaignInput, CampaignTask } from './input.ts';
import type { Subject } from './subject.ts';

const MOST_OF_THE_IDEA = 6000;

export interface Listeners {
  /** The campaign is made for the first. */
  profiles: [Audience, ...Audience[]];
  provider: string;
  warnings: string[];
}

const report = z.object({
  profiles: z.tuple([customerProfile], customerProfile),
  providers: z.object({ text: z.string() }),
  warnings: warningsIn,
});

export async function findAudience(
  input: CampaignInput,
  { business, copy }: Subject,
  task: CampaignTask,
): Promise<Listeners> {
  if (input.audience) return { profiles: [input.audience], provider: 'user', warnings: [] };
  const idea = shorten(`${business}: ${copy}`, MOST_OF_THE_IDEA);
  const { artifacts } = await task.call('audience', { fields: { idea } });
  const { profiles, providers, warnings } = report.parse(dataIn(artifacts, 'report'));
  return { profiles, provider: providers.text, warnings };
}

import type { Call } from '@backline/contracts';
import { z } from 'zod';
import { dataIn } from '../results.ts';
import type { CampaignTask } from './input.ts';

const draft = z.object({ cuts: z.array(z.object({ fit: z.object({ verdict: z.string() }) })) });

/**
 * Fails, with the ad agent's advice, if the words cannot fit. Where the estimate is in doubt, the ads are first made
 * with no music, and their scripts and reads are then reused.
 */
export async function checkFit(task: CampaignTask, { fields, files }: Call): Promise<void> {
  const { artifacts } = await task.call('ad', { fields: { ...fields, draft: true }, files });
  if (draft.parse(dataIn(artifacts, 'report')).cuts.some(({ fit }) => fit.verdict === 'long'))
    await task.call('ad', { fields: { ...fields, music: 'none' }, files });
}

import { openFlyer, readFlyer } from '@backline/contracts';
import type { CampaignInput, CampaignTask } from './input.ts';

export interface Subject {
  business: string;
  copy: string;
}

/**
 * What the campaign is about. A called agent cannot ask, so what the ads will need is asked for here. The ad
 * agent reads the flyer by the same steps, and so gets these results.
 */
export async function findSubject(input: CampaignInput, task: CampaignTask): Promise<Subject> {
  const { flyer: file } = task.files;
  const reading = file && (await task.step(readFlyer, await task.step(openFlyer, { file })));
  const why = reading ? ['The flyer does not say.', ...reading.warnings, ''].join(' ') : '';
  const business =
    input.business ??
    reading?.extracted.business ??
    (await task.ask('business', `${why}Which business is the campaign for?`));
  const copy =
    input.copy ??
    reading?.extracted.copy ??
    (await task.ask(
      'copy',
      `${why}What should the ads for ${business} say? Give the offer, and how to reach them.`,
    ));
  return { business, copy };
}

import type { TaskContext } from '@backline/contracts';
import { announce, detectLanguage, isEnglish, type Wording } from '@backline/spoken';
import type { AdInput } from './input.ts';

export type AdTask = TaskContext<AdInput>;

/** The input with nothing missing. The copy is empty when the user sent a recording. */
export interface Brief extends AdInput {
  name: string;
  business: string;
  copy: string;
  legal: string;
  language: string;
  legalLanguage: string;
}

export async function completeBrief(input: AdInput, task: AdTask): Promise<Brief> {
  const business = input.business ?? (await task.ask('business', 'Which business is the ad for?'));
  const copy = task.files.read
    ? ''
    : (input.copy ??
      (await task.ask(
        'copy',
        `What should the ad for ${business} say? Give the offer, and how to reach them.`,
      )));
  const legal = input.legal ?? '';
  const language = input.language ?? detectLanguage(copy);
  // Legal text is often too short to tell its language, so it follows foreign copy.
  const legalLanguage = input.language ?? (isEnglish(language) ? detectLanguage(legal) : language);
  return { ...input, name: input.name ?? `${business} ad`, business, copy, legal, language, legalLanguage };
}

export function scriptWording(script: string, { language, pronunciations }: Brief): Wording {
  return announce(script, { language, pronunciations });
}

export function legalWording({ legal, legalLanguage, pronunciations }: Brief): Wording | undefined {
  return legal ? announce(legal, { language: legalLanguage, pronunciations }) : undefined;
}

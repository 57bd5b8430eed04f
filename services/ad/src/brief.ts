import type { AdInput } from '@backline/brief';
import { languagesOf } from '@backline/brief/slot';
import type { TaskContext, Tone } from '@backline/contracts';
import { announce, type Wording } from '@backline/spoken';
import type { Presenter } from './dj.ts';
import type { Flyer } from './flyer.ts';

export type AdTask = TaskContext<AdInput>;

/** The input with nothing missing. The copy is empty when the user sent a recording. */
export interface Brief extends Omit<AdInput, 'dj'> {
  name: string;
  business: string;
  copy: string;
  legal: string;
  tone: Tone;
  language: string;
  legalLanguage: string;
  dj: Presenter | undefined;
  flyer: Flyer | undefined;
  /** Whether the rules may leave sentences out, and which they should hold on to longest. */
  abridge: { keep: string[] } | undefined;
}

/** What is typed wins over what the flyer says. */
export async function completeBrief(
  input: AdInput,
  task: AdTask,
  { dj, flyer }: Pick<Brief, 'dj' | 'flyer'>,
): Promise<Brief> {
  const found = flyer?.extracted;
  const why = flyer ? "The flyer does not make the business's name clear. " : '';
  const business =
    input.business ?? found?.business ?? (await task.ask('business', `${why}Which business is the ad for?`));
  const copy = task.files.read
    ? ''
    : (input.copy ??
      found?.copy ??
      (await task.ask(
        'copy',
        `What should the ad for ${business} say? Give the offer, and how to reach them.`,
      )));
  const legal = input.legal ?? found?.legal ?? '';
  const { language, legalLanguage } = languagesOf(copy, legal, input.language);
  // Copy that was typed for one slot is meant whole. A flyer's, or that of several cuts, was not sized to it.
  const isFlyers = found !== undefined && input.copy === undefined;
  const keep = isFlyers ? [found.offer, found.headline].filter((text) => text !== null) : [];
  const abridge = isFlyers || input.cuts?.length ? { keep } : undefined;
  const name = input.name ?? `${business} ad`;
  const tone = input.tone ?? input.audience?.tone ?? 'friendly';
  return { ...input, tone, name, business, copy, legal, language, legalLanguage, dj, flyer, abridge };
}

export function scriptWording(script: string, { language, pronunciations }: Brief): Wording {
  return announce(script, { language, pronunciations });
}

export function legalWording({ legal, legalLanguage, pronunciations }: Brief): Wording | undefined {
  return legal ? announce(legal, { language: legalLanguage, pronunciations }) : undefined;
}

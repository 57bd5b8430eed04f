import { type AdInput, directionsWarning, type Understanding, type UnderstoodReport } from '@backline/brief';
import { languagesOf } from '@backline/brief/slot';
import type { TaskContext, Tone } from '@backline/contracts';
import { announce, type Wording } from '@backline/spoken';
import type { Presenter } from './dj.ts';
import type { Flyer } from './flyer-reading.ts';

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
  understood: UnderstoodReport | null;
  /** The copy is in English, and the script is not to be. */
  translates: boolean;
  warnings: string[];
  /** Whether the rules may leave sentences out, and which they should hold on to longest. */
  abridge: { keep: string[] } | undefined;
}

/** What is typed wins over what the flyer says. */
export async function completeBrief(
  input: AdInput,
  task: AdTask,
  { isSorted, ...known }: Understanding & Pick<Brief, 'dj' | 'flyer'>,
): Promise<Brief> {
  const { flyer, translates } = known;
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
  const footnoted = flyer?.footnotes?.map(({ offer }) => offer) ?? [];
  const keep = isFlyers ? [found.offer, found.headline, ...footnoted].filter((text) => text !== null) : [];
  return {
    ...input,
    ...known,
    name: input.name ?? `${business} ad`,
    tone: input.tone ?? input.audience?.tone ?? 'friendly',
    business,
    copy,
    legal,
    language,
    // Legal text is never reworded, and so never translated.
    legalLanguage: translates ? languagesOf(legal, legal).language : legalLanguage,
    abridge: isFlyers || input.cuts?.length ? { keep } : undefined,
    warnings: [...known.warnings, ...(isFlyers || isSorted ? [] : directionsWarning(copy))],
  };
}

export function scriptWording(script: string, { language, pronunciations }: Brief): Wording {
  return announce(script, { language, pronunciations });
}
